package web

import (
	"fmt"
	"slices"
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
	TextEncoding    = uri.Encoding{Keep: unreserved, Plus: true}
	SegmentEncoding = uri.Encoding{Keep: unreserved + "@^", Plus: true}
	queryEncoding   = uri.Encoding{Keep: unreserved + "$,/:;@^|~", Plus: true}
	defaultPorts    = [...]string{"http:80", "https:443", "ftp:21"}
)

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

// IsAddress reports whether s is a valid address.
func IsAddress(s string) bool {
	_, _, ok := splitAddress(s)
	return ok
}

// splitAddress reads s as far as its host, and returns the rest.
func splitAddress(s string) (a Address, rest string, ok bool) {
	a.Scheme, rest, ok = strings.Cut(s, "://")
	if !ok || a.Scheme == "" || !unicode.IsLetter(rune(a.Scheme[0])) || strings.Trim(a.Scheme, schemeCharacters) != "" {
		return a, "", false
	}
	authority, rest := cutBefore(rest, "/?#")
	at := strings.LastIndexByte(authority, '@') + 1
	a.Login = authority[:at]
	a.Host, ok = parseHost(a.Scheme, authority[at:])
	path, _ := cutBefore(rest, "?#")
	return a, rest, ok && IsPath(a.Login) && IsPath(path)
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
	if colon := strings.LastIndexByte(host, ':'); colon > strings.LastIndexByte(host, ']') {
		name := host[:colon]
		n, err := strconv.ParseUint(host[colon+1:], 10, 16)
		port := ":" + strconv.FormatUint(n, 10)
		if slices.Contains(defaultPorts[:], strings.ToLower(scheme)+port) {
			port = ""
		}
		return name + port, err == nil && isHostName(name)
	}
	return host, isHostName(host)
}

func isHostName(name string) bool {
	if len(name) > 2 && name[0] == '[' {
		return strings.TrimLeft(name[1:], ipv6Characters) == "]"
	}
	return name != "" && !strings.ContainsFunc(name, func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune(hostPunctuation, c)
	})
}

func IsPath(s string) bool {
	return !strings.ContainsAny(s, notInPath) && !strings.ContainsFunc(s, unicode.IsControl)
}

// ParseAddress reads a valid address. The error is a limit.
func ParseAddress(r *interp.Render, s string) (*Address, error) {
	a, rest, _ := splitAddress(s)
	return &a, a.Extend(r, rest)
}

// Extend adds a path, a query and a fragment, as they would be written after the host.
func (a *Address) Extend(r *interp.Render, s string) error {
	s, fragment := cutBefore(s, "#")
	path, query, _ := strings.Cut(s, "?")
	if !IsPath(path) {
		return fmt.Errorf("the path %s holds a character that an address may not; uri.encode escapes it", grammar.Quote(path))
	}
	if path != "" {
		a.Path = strings.TrimSuffix(a.Path, "/") + "/" + strings.TrimPrefix(path, "/")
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

func (a *Address) AddParam(r *interp.Render, p uri.Param) error {
	a.Query = append(a.Query, p)
	return r.Limits().CheckItems(len(a.Query))
}

// Format writes the address, with its query encoded anew.
func (a *Address) Format(r *interp.Render) (string, error) {
	out, err := queryEncoding.AppendQuery(r, []byte(a.Scheme+"://"+a.Login+a.Host+a.Path), a.Query)
	return string(out) + a.Fragment, err
}

// ValidText replaces each byte that is not UTF-8, as .NET does when it decodes.
func ValidText(s string) string { return strings.Map(func(c rune) rune { return c }, s) }
