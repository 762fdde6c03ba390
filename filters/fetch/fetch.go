// Package fetch gets one document over HTTP, within a time and a size.
package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"github.com/patois/patois/interp"
)

const (
	defaultTimeout = 30 * time.Second
	maxRedirects   = 10
)

// Options bound a [Get]. The zero Options allow any http or https address.
type Options struct {
	// Limits give the largest body, after decompression, in DataSize.
	Limits interp.Limits
	// Timeout covers all of it, from connecting to the last byte; 0 is 30 seconds.
	Timeout time.Duration
	// Allow, if set, sees the address and that of each redirect before anything
	// is sent there. Its error ends the fetch.
	Allow func(*url.URL) error
	// Accept is the request's header of that name; "" accepts anything.
	Accept string
}

// A Response is a document that was fetched.
type Response struct {
	// URL is its address after all redirects.
	URL         *url.URL
	ContentType string
	Body        []byte
}

// A StatusError is an answer with a status outside 200 to 299.
type StatusError struct{ Code int }

func (e *StatusError) Error() string {
	return fmt.Sprintf("the server answered %d %s", e.Code, cmp.Or(http.StatusText(e.Code), "(an unknown status)"))
}

// Get fetches an address. Its error names the address, without any password,
// and wraps the cause: a [*StatusError], the size limit's error, that of
// Options.Allow or of the context, or the network's.
func Get(ctx context.Context, address string, o Options) (*Response, error) {
	u, err := url.Parse(address)
	if err != nil {
		return nil, fmt.Errorf("the address is not valid: %w", withoutAddress(err))
	}
	timeout := cmp.Or(o.Timeout, defaultTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, fmt.Errorf("timed out after %v", timeout))
	defer cancel()
	response, err := o.get(ctx, u)
	if err != nil {
		return nil, fmt.Errorf("cannot fetch %s: %w", u.Redacted(), cmp.Or(context.Cause(ctx), withoutAddress(err)))
	}
	return response, nil
}

// withoutAddress drops the wrapper in which package url repeats the address.
func withoutAddress(err error) error {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		return wrapper.Err
	}
	return err
}

func (o *Options) get(ctx context.Context, u *url.URL) (*Response, error) {
	if err := o.admit(u); err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, u.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "Mozilla/5.0 (compatible; patois)")
	request.Header.Set("Accept", cmp.Or(o.Accept, "*/*"))
	response, err := (&http.Client{CheckRedirect: o.checkRedirect}).Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }() // it was only read
	if response.StatusCode/100 != 2 {
		return nil, &StatusError{response.StatusCode}
	}
	body, err := o.read(response)
	return &Response{response.Request.URL, response.Header.Get("Content-Type"), body}, err
}

func (o *Options) admit(u *url.URL) error {
	if u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return errors.New("the address must start with http:// or https:// and a host")
	}
	if o.Allow == nil {
		return nil
	}
	return o.Allow(u)
}

func (o *Options) checkRedirect(next *http.Request, via []*http.Request) error {
	if len(via) > maxRedirects {
		return fmt.Errorf("it redirects more than %d times", maxRedirects)
	}
	if err := o.admit(next.URL); err != nil {
		return fmt.Errorf("it redirects to %s: %w", next.URL.Redacted(), err)
	}
	return nil
}

func (o *Options) read(response *http.Response) ([]byte, error) {
	limits := o.Limits.WithDefaults()
	if response.ContentLength > int64(limits.DataSize) {
		return nil, limits.CheckDataSize(-1)
	}
	return ReadAll(response.Body, &limits)
}

// ReadAll reads to the end, unless that is more than the limit on the size of data.
func ReadAll(from io.Reader, limits *interp.Limits) ([]byte, error) {
	size := int64(limits.DataSize)
	body, err := io.ReadAll(io.LimitReader(from, max(size, size+1))) // the sum may overflow
	return body, cmp.Or(limits.CheckDataSize(len(body)), err)
}
