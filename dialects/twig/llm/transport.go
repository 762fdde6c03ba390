package llm

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/interp"
)

const (
	maxAttempts  = 4
	firstPause   = 500 * time.Millisecond
	maxPause     = time.Minute
	maxReplySize = 16 << 20
)

// A failure is an attempt that brought no usable reply.
type failure struct {
	problem string
	detail  string // the server's own words, if any
	// mayPass says that another attempt may do better.
	mayPass bool
	header  http.Header // nil without a response
}

// postWithRetries posts the body until it is accepted or that is hopeless, and returns the reply.
func (c *Client) postWithRetries(ctx context.Context, body []byte) ([]byte, error) {
	for attempt := 1; ; attempt++ {
		reply, failed := c.post(ctx, body)
		if failed == nil {
			return reply, nil
		}
		pause := requestedPause(failed.header, firstPause<<(attempt-1))
		switch {
		case !failed.mayPass:
			return nil, errors.New(failed.problem + failed.detail)
		case attempt == maxAttempts:
			return nil, fmt.Errorf("%s %d times%s", failed.problem, maxAttempts, failed.detail)
		case pause > maxPause:
			return nil, fmt.Errorf("%s and asks to wait %s%s", failed.problem, pause.Round(time.Second), failed.detail)
		}
		if err := c.sleep(ctx, pause); err != nil {
			return nil, err
		}
	}
}

// post makes one attempt.
func (c *Client) post(ctx context.Context, body []byte) ([]byte, *failure) {
	ctx, cancel := context.WithTimeoutCause(ctx, c.config.Timeout, fmt.Errorf("timed out after %s", c.config.Timeout))
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.endpoint.String(), bytes.NewReader(body))
	if err != nil {
		return nil, &failure{problem: withoutURL(err).Error()}
	}
	c.provider.setHeaders(request, c.config.Key)
	client := http.Client{
		Transport: c.config.Transport,
		// A redirect would carry the key and the page to a place that the user did not name.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, connectionFailure(ctx, "the connection failed", withoutURL(err))
	}
	defer func() { _ = response.Body.Close() }() // it was only read
	reply, err := interp.ReadAtMost(response.Body, maxReplySize)
	switch {
	case response.StatusCode/100 != 2:
		return nil, c.statusFailure(response, parseFault(reply))
	case err != nil:
		return nil, connectionFailure(ctx, "the reply was cut off", err)
	case len(reply) > maxReplySize:
		return nil, &failure{problem: fmt.Sprintf("the reply is larger than %d bytes", maxReplySize)}
	}
	return reply, nil
}

func connectionFailure(ctx context.Context, problem string, cause error) *failure {
	if ctx.Err() != nil {
		return &failure{problem: context.Cause(ctx).Error()}
	}
	_, isBadCertificate := errors.AsType[*tls.CertificateVerificationError](cause)
	return &failure{
		problem: problem,
		detail:  ": " + cause.Error(),
		mayPass: !isBadCertificate && !errors.Is(cause, http.ErrSchemeMismatch),
	}
}

// statusFailure judges a status as OpenAI's and Anthropic's own clients do.
func (c *Client) statusFailure(response *http.Response, reason fault) *failure {
	status := response.StatusCode
	failed := &failure{
		problem: strings.TrimSpace(fmt.Sprintf("the server answered %d %s", status, http.StatusText(status))),
		detail:  c.excerpt(reason.message),
		header:  response.Header,
	}
	switch advice := response.Header.Get("X-Should-Retry"); {
	case reason.isOutOfCredit: // a 429 that waiting does not mend
		failed.problem += ", since the account has no credit left"
	case advice == "true" || advice == "false":
		failed.mayPass = advice == "true"
	default:
		failed.mayPass = status == http.StatusRequestTimeout || status == http.StatusConflict ||
			status == http.StatusTooManyRequests || status/100 == 5
	}
	if status == http.StatusBadRequest && strings.Contains(reason.message, "context") {
		failed.detail += "; " + smallerContextAdvice
	}
	return failed
}

// withoutURL drops the wrapper in which package url repeats the URL.
func withoutURL(err error) error {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		return wrapper.Err
	}
	return err
}

// requestedPause reads Retry-After-Ms, or else Retry-After, which holds seconds or a date.
func requestedPause(header http.Header, fallback time.Duration) time.Duration {
	if pause, ok := parseDuration(header.Get("Retry-After-Ms"), time.Millisecond); ok {
		return pause
	}
	if pause, ok := parseDuration(header.Get("Retry-After"), time.Second); ok {
		return pause
	}
	if date, err := http.ParseTime(header.Get("Retry-After")); err == nil {
		return max(time.Until(date), 0)
	}
	return fallback
}

func parseDuration(text string, unit time.Duration) (time.Duration, bool) {
	const year = 365 * 24 * time.Hour // keeps the product from overflowing
	count, err := strconv.ParseFloat(text, 64)
	return time.Duration(min(count*float64(unit), float64(year))), err == nil && count >= 0
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
