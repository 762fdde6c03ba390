package mindtouch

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
	textEncoding    = uri.Encoding{Keep: unreserved, Plus: true}
	segmentEncoding = uri.Encoding{Keep: unreserved + "@^", Plus: true}
	queryEncoding   = uri.Encoding{Keep: unreserved + "$,/:;@^|~", Plus: true}
	defaultPorts    = [...]string{"http:80", "https:443", "ftp:21"}
)

// An address is scheme://[user[:password]@]host[:port][/path][?query][#fragment].
// Each part is kept as it was written, except the query.
type address struct {
	scheme   string
	login    string // with its @
	host     string // with its port, unless that is the scheme's default
	path     string // empty, or with its first /
	query    []uri.Param
	fragment string // with its #
}

// isAddress reports whether s is a valid address.
func isAddress(s string) bool {
	_, _, ok := splitAddress(s)
	return ok
}

// splitAddress reads s as far as its host, and returns the rest.
func splitAddress(s string) (a address, rest string, ok bool) {
	a.scheme, rest, ok = strings.Cut(s, "://")
	if !ok || a.scheme == "" || !unicode.IsLetter(rune(a.scheme[0])) || strings.Trim(a.scheme, schemeCharacters) != "" {
		return a, "", false
	}
	authority, rest := cutBefore(rest, "/?#")
	at := strings.LastIndexByte(authority, '@') + 1
	a.login = authority[:at]
	a.host, ok = parseHost(a.scheme, authority[at:])
	path, _ := cutBefore(rest, "?#")
	return a, rest, ok && isPath(a.login) && isPath(path)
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

func isPath(s string) bool {
	return !strings.ContainsAny(s, notInPath) && !strings.ContainsFunc(s, unicode.IsControl)
}

// parseAddress reads a valid address. The error is a limit.
func parseAddress(r *interp.Render, s string) (*address, error) {
	a, rest, _ := splitAddress(s)
	return &a, a.extend(r, rest)
}

// extend adds a path, a query and a fragment, as they would be written after the host.
func (a *address) extend(r *interp.Render, s string) error {
	s, fragment := cutBefore(s, "#")
	path, query, _ := strings.Cut(s, "?")
	if !isPath(path) {
		return fmt.Errorf("the path %s holds a character that an address may not; uri.encode escapes it", grammar.Quote(path))
	}
	if path != "" {
		a.path = strings.TrimSuffix(a.path, "/") + "/" + strings.TrimPrefix(path, "/")
	}
	if fragment != "" {
		a.fragment = fragment
	}
	for p := range uri.Params(query) {
		p.Key, p.Value = validText(p.Key), validText(p.Value)
		if err := a.addParam(r, p); err != nil {
			return err
		}
	}
	return nil
}

func (a *address) addParam(r *interp.Render, p uri.Param) error {
	a.query = append(a.query, p)
	return r.Limits().CheckItems(len(a.query))
}

// format writes the address, with its query encoded anew.
func (a *address) format(r *interp.Render) (string, error) {
	out, err := queryEncoding.AppendQuery(r, []byte(a.scheme+"://"+a.login+a.host+a.path), a.query)
	return string(out) + a.fragment, err
}

// validText replaces each byte that is not UTF-8, as .NET does when it decodes.
func validText(s string) string { return strings.Map(func(c rune) rune { return c }, s) }
