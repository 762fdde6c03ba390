package play

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// contentPolicy also binds the frame that shows a template's HTML, which inherits
// it: the frame may style itself, but it can load nothing and go nowhere.
const contentPolicy = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; " +
	"img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard lets only the playground's own page through.
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("Cross-Origin-Opener-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("X-DNS-Prefetch-Control", "off")
		header.Set("Cache-Control", "no-store")
		switch origin := r.Header.Get("Origin"); {
		case !isLoopbackName(r.Host):
			http.Error(w, "the playground answers only to localhost and 127.0.0.1", http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host:
			http.Error(w, "the playground answers only to its own page", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isLoopbackName keeps out a site that has pointed its own name at this machine.
// Any port will do, so that a forwarded one works.
func isLoopbackName(host string) bool {
	name := (&url.URL{Host: strings.ToLower(host)}).Hostname()
	return slices.Contains([]string{"localhost", "127.0.0.1", "::1"}, name)
}
