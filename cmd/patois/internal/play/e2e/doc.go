// Package e2e tests the playground of a built patois command in headless Chromium.
//
// It is a module of its own, so that the browser driver stays out of the main go.mod.
// Without a browser on PATH the tests are skipped, unless PATOIS_REQUIRE_BROWSER
// is set. PATOIS_SCREENSHOTS names a folder for pictures of the page.
package e2e
