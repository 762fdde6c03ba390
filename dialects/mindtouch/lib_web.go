package mindtouch

import "io/fs"

// webAccess is where web.text and its kin may read.
type webAccess struct {
	files fs.FS
	hosts []string
}

// WithWebDir lets web.text and its kin read saved files: an address is answered
// by the file host/path, or else by the one named as its last segment.
func WithWebDir(files fs.FS) Option { return func(s *settings) { s.web.files = files } }

// WithAllowedHosts lets web.text and its kin fetch from these hosts, redirects included.
func WithAllowedHosts(hosts ...string) Option {
	return func(s *settings) { s.web.hosts = append(s.web.hosts, hosts...) }
}

func webFunctions(webAccess) []entry { return nil }
