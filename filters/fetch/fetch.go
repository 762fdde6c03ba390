// Package fetch gets one document over HTTP, within a time and a size.
//
// It accepts the URLs that a browser accepts, follows redirects, and uses the
// proxy that HTTP_PROXY, HTTPS_PROXY and NO_PROXY name.
package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"

	"github.com/patois/patois/interp"
)

const (
	defaultTimeout = 30 * time.Second
	maxRedirects   = 10
)

// Options bound a [Get]. The zero Options allow any http or https URL.
type Options struct {
	// Limits give the largest body, after decompression, in DataSize.
	Limits interp.Limits
	// Timeout covers all of it, from connecting to the last byte; 0 is 30 seconds.
	Timeout time.Duration
	// Allow, if set, sees the URL and that of each redirect before anything
	// is sent there. Its error ends the fetch.
	Allow func(*url.URL) error
	// Accept is the request's header of that name; "" accepts anything.
	Accept string
}

// A Response is a document that was fetched.
type Response struct {
	// URL is where the document is, after all redirects.
	URL         *url.URL
	ContentType string
	Body        []byte
}

// A StatusError is an answer with a status outside 200 to 299.
type StatusError struct{ Code int }

func (e *StatusError) Error() string {
	return fmt.Sprintf("the server answered %d %s", e.Code, cmp.Or(http.StatusText(e.Code), "(an unknown status)"))
}

// Get fetches a URL. Its error names the URL, without any password, and wraps
// the cause: a [*StatusError], the size limit's error, that of Options.Allow or
// of the context, or the network's.
func Get(ctx context.Context, address string, o Options) (*Response, error) {
	start, err := parseTarget(address)
	if err != nil {
		return nil, fmt.Errorf("the address is not valid: %w", err)
	}
	timeout := cmp.Or(o.Timeout, defaultTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, fmt.Errorf("timed out after %v", timeout))
	defer cancel()
	response, err := o.follow(ctx, start)
	if err == nil {
		return response, nil
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return nil, fmt.Errorf("cannot fetch %s: %w", start.Redacted(), err)
}

// follow fetches a target, and the targets that it redirects to. An [http.Client]
// would do that too, but refuses or garbles a Location that browsers accept.
func (o *Options) follow(ctx context.Context, current target) (*Response, error) {
	if err := o.checkAllowed(current.URL); err != nil {
		return nil, err
	}
	for range maxRedirects + 1 {
		document, location, err := o.get(ctx, current)
		status, isRefused := errors.AsType[*StatusError](err)
		if isRefused && status.Code == http.StatusBadRequest && current.hasLonePercent {
			current.hasLonePercent = false // many servers accept the sign only as %25
			document, location, err = o.get(ctx, current)
		}
		if location == "" {
			return document, err
		}
		current, err = current.redirect(location)
		if err != nil {
			return nil, fmt.Errorf("it redirects to an address that is not valid: %w", err)
		}
		if err := o.checkAllowed(current.URL); err != nil {
			return nil, fmt.Errorf("it redirects to %s: %w", current.Redacted(), err)
		}
	}
	return nil, fmt.Errorf("it redirects more than %d times", maxRedirects)
}

func (o *Options) checkAllowed(u *url.URL) error {
	if u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return errors.New("the address must start with http:// or https:// and a host")
	}
	if o.Allow == nil {
		return nil
	}
	return o.Allow(u)
}

// get makes one request. It returns the document, or else where the server redirects to.
func (o *Options) get(ctx context.Context, from target) (document *Response, location string, err error) {
	request, err := from.newRequest(ctx)
	if err != nil {
		return nil, "", err
	}
	request.Header.Set("User-Agent", "Mozilla/5.0 (compatible; patois)")
	request.Header.Set("Accept", cmp.Or(o.Accept, "*/*"))
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return nil, "", err
	}
	defer func() { _ = response.Body.Close() }() // it was only read
	if location := response.Header.Get("Location"); location != "" && isRedirect(response.StatusCode) {
		return nil, location, nil
	}
	if response.StatusCode/100 != 2 {
		return nil, "", &StatusError{Code: response.StatusCode}
	}
	body, err := readBody(response, o.Limits.WithDefaults())
	if err != nil {
		return nil, "", err
	}
	return &Response{URL: from.URL, ContentType: response.Header.Get("Content-Type"), Body: body}, "", nil
}

func isRedirect(status int) bool {
	switch status {
	case http.StatusMovedPermanently, http.StatusFound, http.StatusSeeOther,
		http.StatusTemporaryRedirect, http.StatusPermanentRedirect:
		return true
	}
	return false
}
