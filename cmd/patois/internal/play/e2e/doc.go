// Package e2e tests the playground of a built patois command in headless Chromium.
//
// It is a module of its own, so that the browser driver stays out of the main go.mod.
// Without a browser on PATH the tests are skipped, unless PATOIS_REQUIRE_BROWSER
// is set. PATOIS_SCREENSHOTS names a directory for pictures of the page; docs/playground.png
// is the one named dark. From the repository's root:
//
//	go -C cmd/patois/internal/play/e2e test ./...
package e2e
