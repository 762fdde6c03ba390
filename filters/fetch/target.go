package fetch

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
)

// The ASCII characters that are percent-encoded in each part of a URL, besides control characters.
const (
	unsafeInPath     = " \"<>\\^`{|}"
	unsafeInQuery    = " \"'<>"
	unsafeInFragment = " \"<>`"
)

// A target is a URL to fetch.
type target struct {
	*url.URL
	// hasLonePercent says that each %25 in the path stands for a "%" that
	// starts no escape. Package url refuses those; a browser sends them as they are.
	hasLonePercent bool
	hasFragment    bool // even an empty one
}

// ParseURL reads a URL as [Get] does. Like a browser, and unlike [url.Parse], it
// accepts a lone "%", and percent-encodes the spaces, quotes and non-ASCII text of a query.
func ParseURL(address string) (*url.URL, error) {
	t, err := parseTarget(address)
	return t.URL, err
}

func parseTarget(address string) (target, error) {
	address = strings.NewReplacer("\t", "", "\n", "", "\r", "").Replace(strings.Trim(address, " "))
	rest, fragment, hasFragment := strings.Cut(address, "#")
	path, query, hasQuery := strings.Cut(rest, "?")
	encodedPath := encodeLonePercents(percentEncode(path, unsafeInPath))
	encoded := encodedPath
	if hasQuery {
		encoded += "?" + percentEncode(query, unsafeInQuery)
	}
	if hasFragment {
		encoded += "#" + encodeLonePercents(percentEncode(fragment, unsafeInFragment))
	}
	u, err := url.Parse(encoded)
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		return target{}, wrapper.Err // the wrapper repeats the URL, password and all
	}
	hasLonePercent := strings.Contains(encodedPath, "%25") && !strings.Contains(path, "%25")
	return target{URL: u, hasLonePercent: hasLonePercent, hasFragment: hasFragment}, err
}

// percentEncode encodes the unsafe characters of text, and all that are not printable ASCII. Escapes stay.
func percentEncode(text, unsafe string) string {
	var encoded []byte
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || strings.IndexByte(unsafe, c) >= 0 {
			encoded = fmt.Appendf(encoded, "%%%02X", c)
		} else {
			encoded = append(encoded, c)
		}
	}
	return string(encoded)
}

func encodeLonePercents(text string) string {
	pieces := strings.Split(text, "%")
	for i, piece := range pieces[1:] {
		if len(piece) < 2 || strings.Trim(piece[:2], "0123456789abcdefABCDEF") != "" {
			pieces[i+1] = "25" + piece
		}
	}
	return strings.Join(pieces, "%")
}

// redirect returns the target of a Location header. One without a fragment
// takes over that of the request (RFC 9110, section 10.2.2).
func (t target) redirect(location string) (target, error) {
	next, err := parseTarget(location)
	if err != nil {
		return target{}, err
	}
	next.URL = t.ResolveReference(next.URL)
	if !next.hasFragment {
		next.Fragment = t.Fragment
		next.RawFragment = t.RawFragment
	}
	return next, nil
}

func (t target) newRequest(ctx context.Context) (*http.Request, error) {
	withoutUser := *t.URL // so that no error shows the password
	withoutUser.User = nil
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, withoutUser.String(), nil)
	if err != nil {
		return nil, err
	}
	if t.User != nil {
		password, _ := t.User.Password()
		request.SetBasicAuth(t.User.Username(), password)
	}
	// An opaque path is sent as it is. A proxy would not learn the host from it, and one
	// that starts with two slashes would be taken for a host.
	proxy, _ := http.ProxyFromEnvironment(request) // the transport reports its error
	if t.hasLonePercent && proxy == nil && !strings.HasPrefix(t.Path, "//") {
		request.URL.Opaque = strings.ReplaceAll(t.EscapedPath(), "%25", "%")
	}
	return request, nil
}
