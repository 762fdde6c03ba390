// Package llm answers twig's prompt variables through an OpenAI-compatible,
// Anthropic or Ollama endpoint, with the request that Web Clipper makes.
//
// Make a [Client] with [New], and give it to a render with twig.WithModel.
package llm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
	"unicode"
)

const (
	defaultTimeout = 5 * time.Minute
	attempts       = 4
	firstPause     = 500 * time.Millisecond
	longestPause   = time.Minute
	largestReply   = 16 << 20
)

// Config says which model to ask, and where.
type Config struct {
	// Provider is "openai", "anthropic" or "ollama". It may be left out if
	// there is an Endpoint, whose path then decides; the default is "openai".
	Provider string
	Model    string
	// Endpoint is the whole address, or a base such as http://localhost:8080/v1.
	// The default is the provider's own service.
	Endpoint string
	// Key is the API key. No error shows it, and Ollama is not sent it.
	Key string
	// Timeout bounds each attempt; 0 is five minutes.
	Timeout time.Duration
	// Transport, if set, replaces [http.DefaultTransport].
	Transport http.RoundTripper
}

// ErrNoKey is what [New] returns for a provider's own service without the key that it needs.
var ErrNoKey = errors.New("the provider needs an API key")

// A Client is a twig.NamedModel. It is safe to share between goroutines.
type Client struct {
	config   Config
	provider *provider
	endpoint *url.URL
	pause    func(context.Context, time.Duration) error
}

// New checks a configuration. It sends nothing.
func New(config Config) (*Client, error) {
	config.Key, config.Timeout = strings.TrimSpace(config.Key), cmp.Or(config.Timeout, defaultTimeout)
	if config.Model == "" {
		return nil, errors.New("no model is named")
	}
	p, err := findProvider(config.Provider, config.Endpoint)
	if err != nil {
		return nil, err
	}
	if config.Endpoint == "" && config.Key == "" && p.keyHeader != "" {
		return nil, ErrNoKey
	}
	endpoint, err := p.address(config.Endpoint)
	if err != nil {
		return nil, err
	}
	return &Client{config, p, endpoint, pause}, nil
}

// Names returns the model's name, which is also its id, and that of its provider.
func (c *Client) Names() (name, id, provider string) {
	return c.config.Model, c.config.Model, c.provider.name
}

// Answer asks all prompts in one request. It tries again after a status of 429
// or 5xx, three times at most, and waits as long as Retry-After says, up to a minute.
func (c *Client) Answer(ctx context.Context, about string, prompts []string) ([]string, error) {
	answers, err := c.answer(ctx, about, prompts)
	if err == nil {
		return answers, nil
	}
	// A password or a query may be a secret too.
	place := url.URL{Scheme: c.endpoint.Scheme, Host: c.endpoint.Host, Path: c.endpoint.Path}
	if stopped := context.Cause(ctx); stopped != nil {
		return nil, fmt.Errorf("%s: %w", c.redact(place.String()), stopped)
	}
	return nil, errors.New(c.redact(place.String() + ": " + err.Error())) // a cause could hold the key
}

func (c *Client) answer(ctx context.Context, about string, prompts []string) ([]string, error) {
	body, err := encode(c.provider.request(c.config.Model, question(about, prompts)))
	if err != nil {
		return nil, err
	}
	raw, err := c.exchange(ctx, body)
	if err != nil {
		return nil, err
	}
	text, cutOff, ok := c.provider.read(raw)
	switch {
	case cutOff:
		return nil, errors.New("the answer was cut off at the model's limit; ask for less")
	case !ok:
		return nil, fmt.Errorf("the reply is not in the format of %s%s", c.provider.name, c.excerpt(explanation(raw)))
	}
	answers, err := parseAnswers(text, len(prompts))
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, c.excerpt(text))
	}
	return answers, nil
}

// exchange posts the body until it is accepted, or that is hopeless.
func (c *Client) exchange(ctx context.Context, body []byte) ([]byte, error) {
	for attempt := 1; ; attempt++ {
		got, err := c.post(ctx, body)
		if err != nil || got.status/100 == 2 {
			return got.body, err
		}
		refusal := strings.TrimSpace(fmt.Sprintf("the server answered %d %s", got.status, http.StatusText(got.status)))
		wait := retryAfter(got.retryAfter, firstPause<<(attempt-1))
		switch {
		case got.status != http.StatusTooManyRequests && got.status/100 != 5:
		case attempt == attempts:
			refusal += fmt.Sprintf(" %d times", attempts)
		case wait > longestPause:
			refusal += fmt.Sprintf(" and asks to wait %s", wait.Round(time.Second))
		default:
			if err := c.pause(ctx, wait); err != nil {
				return nil, err
			}
			continue
		}
		return nil, errors.New(refusal + c.excerpt(explanation(got.body)))
	}
}

type response struct {
	status     int
	retryAfter string
	body       []byte
}

func (c *Client) post(ctx context.Context, body []byte) (response, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, c.config.Timeout, fmt.Errorf("timed out after %s", c.config.Timeout))
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.endpoint.String(), bytes.NewReader(body))
	if err != nil {
		return response{}, withoutAddress(err)
	}
	c.provider.setHeaders(request.Header, c.config.Key)
	client := http.Client{
		Transport: c.config.Transport,
		// A redirect would carry the key and the page to a place that the user did not name.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	got, err := client.Do(request)
	if err != nil {
		return response{}, cmp.Or(context.Cause(ctx), withoutAddress(err))
	}
	defer func() { _ = got.Body.Close() }() // it was only read
	reply, err := io.ReadAll(io.LimitReader(got.Body, largestReply+1))
	if err != nil {
		err = fmt.Errorf("the reply was cut off: %w", cmp.Or(context.Cause(ctx), err))
	} else if len(reply) > largestReply {
		err = fmt.Errorf("the reply is larger than %d bytes", largestReply)
	}
	return response{got.StatusCode, got.Header.Get("Retry-After"), reply}, err
}

func withoutAddress(err error) error {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		return wrapper.Err
	}
	return err
}

// retryAfter reads the header, which holds seconds or a date.
func retryAfter(header string, fallback time.Duration) time.Duration {
	const year = 365 * 24 * 60 * 60
	if seconds, err := strconv.ParseFloat(header, 64); err == nil && seconds >= 0 {
		return time.Duration(min(seconds, year) * float64(time.Second))
	}
	if at, err := http.ParseTime(header); err == nil {
		return max(time.Until(at), 0)
	}
	return fallback
}

func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (c *Client) redact(text string) string {
	if c.config.Key == "" {
		return text
	}
	return strings.ReplaceAll(text, c.config.Key, "[key]")
}

// excerpt makes the server's text fit to end a message. The key goes before
// the text is cut, which could leave a part of it.
func (c *Client) excerpt(text string) string {
	const longest = 300
	text = c.redact(text)
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) })
	if len(words) == 0 {
		return ""
	}
	return ": " + strings.Join(words, " ")
}
