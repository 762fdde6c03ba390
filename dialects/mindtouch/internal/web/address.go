package web

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

const (
	unreserved       = "!'()*-._"
	notInPath        = " \"<>`{|}"
	hostPunctuation  = "-._~%!$&'()*+,;="
	ipv6Characters   = "0123456789abcdefABCDEF:."
	schemeCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-."
)

var (
	// TextEncoding is that of uri.encode.
	TextEncoding = uri.Encoding{Keep: unreserved, Plus: true}
	// SegmentEncoding is that of one segment of a path.
	SegmentEncoding = uri.Encoding{Keep: unreserved + "@^", Plus: true}

	queryEncoding = uri.Encoding{Keep: unreserved + "$,/:;@^|~", Plus: true}
)

// defaultPort returns "" for a scheme that has none.
func defaultPort(scheme string) string {
	switch strings.ToLower(scheme) {
	case "http":
		return "80"
	case "https":
		return "443"
	case "ftp":
		return "21"
	}
	return ""
}

// An Address is scheme://[user[:password]@]host[:port][/path][?query][#fragment].
// Each part is kept as it was written, except the query.
type Address struct {
	Scheme   string
	Login    string // with its @
	Host     string // with its port, unless that is the scheme's default
	Path     string // empty, or with its first /
	Query    []uri.Param
	Fragment string // with its #
}

// IsAddress reports whether s is a valid URL.
func IsAddress(s string) bool {
	_, _, ok := splitAddress(s)
	return ok
}

// splitAddress reads s as far as its host, and returns the rest.
func splitAddress(s string) (a Address, rest string, ok bool) {
	a.Scheme, rest, ok = strings.Cut(s, "://")
	if !ok || !isScheme(a.Scheme) {
		return a, "", false
	}
	authority, rest := cutBefore(rest, "/?#")
	hostStart := strings.LastIndexByte(authority, '@') + 1
	a.Login = authority[:hostStart]
	a.Host, ok = parseHost(a.Scheme, authority[hostStart:])
	path, afterPath := cutBefore(rest, "?#")
	// White space is valid nowhere (case "a space in the query makes an address invalid").
	hasSpace := strings.ContainsFunc(afterPath, func(c rune) bool { return c <= ' ' })
	return a, rest, ok && IsPath(a.Login) && IsPath(path) && !hasSpace
}

func isScheme(s string) bool {
	return s != "" && unicode.IsLetter(rune(s[0])) && strings.Trim(s, schemeCharacters) == ""
}

// cutBefore splits s in front of the first of some characters.
func cutBefore(s, characters string) (before, rest string) {
	if i := strings.IndexAny(s, characters); i >= 0 {
		return s[:i], s[i:]
	}
	return s, ""
}

// parseHost checks a host with an optional port, and drops a default port.
func parseHost(scheme, host string) (string, bool) {
	colon := strings.LastIndexByte(host, ':')
	if colon <= strings.LastIndexByte(host, ']') {
		return host, isHostName(host)
	}
	name := host[:colon]
	number, err := strconv.ParseUint(host[colon+1:], 10, 16)
	if err != nil || !isHostName(name) {
		return "", false
	}
	if port := strconv.FormatUint(number, 10); port != defaultPort(scheme) {
		return name + ":" + port, true
	}
	return name, true
}

func isHostName(name string) bool {
	if len(name) > 2 && name[0] == '[' {
		return strings.TrimLeft(name[1:], ipv6Characters) == "]"
	}
	return name != "" && !strings.ContainsFunc(name, func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune(hostPunctuation, c)
	})
}

// IsPath reports whether s has only characters that the path of a URL may have.
func IsPath(s string) bool {
	return !strings.ContainsAny(s, notInPath) && !strings.ContainsFunc(s, unicode.IsControl)
}

// ParseAddress reads a valid URL. The error is a limit.
func ParseAddress(r *interp.Render, s string) (*Address, error) {
	a, rest, _ := splitAddress(s)
	a.Path, rest = cutBefore(rest, "?#")
	return &a, a.Append(r, rest)
}

// Append adds a relative path, with a query and a fragment if s has them. The path
// comes after a slash even if it starts with one (case "a path that starts with a
// slash is appended as it is").
func (a *Address) Append(r *interp.Render, s string) error {
	s, fragment := cutBefore(s, "#")
	path, query, _ := strings.Cut(s, "?")
	if !IsPath(path) {
		return fmt.Errorf("the path %s holds a character that a URL may not; uri.encode escapes it", grammar.Quote(path))
	}
	if path != "" {
		a.Path = strings.TrimSuffix(a.Path, "/") + "/" + path
	}
	if fragment != "" {
		a.Fragment = fragment
	}
	for p := range uri.Params(query) {
		p.Key, p.Value = ValidText(p.Key), ValidText(p.Value)
		if err := a.AddParam(r, p); err != nil {
			return err
		}
	}
	return nil
}

// AddParam adds a parameter to the query. The error is a limit.
func (a *Address) AddParam(r *interp.Render, p uri.Param) error {
	const bytesPerParam = 48
	a.Query = append(a.Query, p)
	if err := r.Limits().CheckItems(len(a.Query)); err != nil {
		return err
	}
	return r.Hold(bytesPerParam)
}

// Format writes the address, with its query encoded anew.
func (a *Address) Format(r *interp.Render) (string, error) {
	out, err := queryEncoding.AppendQuery(r, []byte(a.Scheme+"://"+a.Login+a.Host+a.Path), a.Query)
	return string(out) + a.Fragment, err
}

// ValidText replaces each byte that is not UTF-8, as .NET does when it decodes.
func ValidText(s string) string { return strings.Map(func(c rune) rune { return c }, s) }
