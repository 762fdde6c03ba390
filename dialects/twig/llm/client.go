// Package llm answers twig's prompt variables through an OpenAI-compatible,
// Anthropic or Ollama endpoint. Like Web Clipper, it asks all prompts in one request.
//
// Make a [Client] with [New], and give it to a render with twig.WithModel.
package llm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"
	"unicode"
)

const defaultTimeout = 5 * time.Minute

// Config says which model to ask, and where.
type Config struct {
	// Provider is "openai", "anthropic" or "ollama". It may be left out if
	// there is an Endpoint, whose path then decides; the default is "openai".
	Provider string
	Model    string
	// Endpoint is the whole URL, or a base such as http://localhost:8080/v1.
	// The default is the provider's own service.
	Endpoint string
	// Key is the API key. No error shows it. Ollama is sent it only at an Endpoint.
	Key string
	// Timeout bounds each attempt; 0 is five minutes.
	Timeout time.Duration
	// Transport, if set, replaces [http.DefaultTransport].
	Transport http.RoundTripper
}

// ErrNoKey is what [New] returns for a provider's own service without the key that it needs.
var ErrNoKey = errors.New("the provider needs an API key")

// A Client is a twig.NamedModel and a twig.PartialModel. It is safe to share between goroutines.
type Client struct {
	config   Config
	provider *provider
	endpoint *url.URL
	sleep    func(context.Context, time.Duration) error // a field, so that tests need not wait
}

// New checks a configuration. It sends nothing.
func New(config Config) (*Client, error) {
	config.Key = strings.TrimSpace(config.Key)
	config.Timeout = cmp.Or(config.Timeout, defaultTimeout)
	if config.Model == "" {
		return nil, errors.New("no model is named")
	}
	p, err := findProvider(config.Provider, config.Endpoint)
	if err != nil {
		return nil, err
	}
	if config.Endpoint == "" && p.isLocal {
		config.Key = "" // it is meant for some other service
	}
	if config.Endpoint == "" && !p.isLocal && config.Key == "" {
		return nil, ErrNoKey
	}
	endpoint, err := p.completeEndpoint(config.Endpoint)
	if err != nil {
		return nil, err
	}
	return &Client{config: config, provider: p, endpoint: endpoint, sleep: sleep}, nil
}

// Names returns the model's name, which is also its id, and that of its provider.
func (c *Client) Names() (name, id, provider string) {
	return c.config.Model, c.config.Model, c.provider.name
}

// Answer is [Client.AnswerByPrompt] with the answers in the order of the
// prompts. A prompt that the model left out gets "".
func (c *Client) Answer(ctx context.Context, about string, prompts []string) ([]string, error) {
	byPrompt, err := c.AnswerByPrompt(ctx, about, prompts)
	if err != nil {
		return nil, err
	}
	answers := make([]string, len(prompts))
	for i, prompt := range prompts {
		answers[i] = byPrompt[prompt]
	}
	return answers, nil
}

// AnswerByPrompt asks all prompts in one request, and maps each to its answer.
// A prompt that the model left out has no entry. A reply that is cut off,
// refused or malformed is an error.
//
// After a lost connection, or a status of 408, 409, 429 or 5xx, it tries again
// up to three times. It waits as long as the server asks, up to a minute.
func (c *Client) AnswerByPrompt(ctx context.Context, about string, prompts []string) (map[string]string, error) {
	answers, err := c.ask(ctx, about, prompts)
	if err == nil {
		return answers, nil
	}
	// The password and the query are left out, since they may be secrets too.
	shown := url.URL{Scheme: c.endpoint.Scheme, Host: c.endpoint.Host, Path: c.endpoint.Path}
	if ctx.Err() != nil {
		return nil, fmt.Errorf("%s: %w", c.hideKey(shown.String()), context.Cause(ctx))
	}
	return nil, errors.New(c.hideKey(shown.String() + ": " + err.Error())) // not wrapped: the cause could hold the key
}

func (c *Client) ask(ctx context.Context, about string, prompts []string) (map[string]string, error) {
	body, err := encodeRequest(c.provider.newRequest(c.config.Model, question(about, prompts)))
	if err != nil {
		return nil, err
	}
	raw, err := c.postWithRetries(ctx, body)
	if err != nil {
		return nil, err
	}
	got, ok := c.provider.parseReply(raw)
	if problem := got.stopProblem(); problem != "" {
		if got.wasCutOff() {
			return nil, errors.New(problem)
		}
		return nil, errors.New(problem + c.excerpt(got.text))
	}
	if !ok {
		return nil, fmt.Errorf("the reply is not in the format of %s%s", c.provider.name, c.excerpt(parseFault(raw).message))
	}
	answers, err := parseAnswers(got.text, prompts)
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, c.excerpt(got.text))
	}
	return answers, nil
}

func (c *Client) hideKey(text string) string {
	if c.config.Key == "" {
		return text
	}
	return strings.ReplaceAll(text, c.config.Key, "[key]")
}

// excerpt makes the server's text fit to end a message. It hides the key before
// it cuts the text, since the cut could leave a part of the key.
func (c *Client) excerpt(text string) string {
	const maxSize = 300
	text = c.hideKey(text)
	if len(text) > maxSize {
		text = strings.ToValidUTF8(text[:maxSize], "") + "…"
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) })
	if len(words) == 0 {
		return ""
	}
	return ": " + strings.Join(words, " ")
}
