package llm

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"strings"
)

// A provider is one form of the chat request.
type provider struct {
	name string
	// The default URL is host + base + method.
	host, base, method string
	// isLocal says that the default host is this machine, and needs no key.
	isLocal              bool
	keyHeader, keyPrefix string
	headers              map[string]string

	newRequest func(model, question string) request
	// parseReply reports false if the body is not of this provider's form.
	parseReply func(body []byte) (reply, bool)
}

func providers() []*provider {
	return []*provider{{
		name:       "OpenAI",
		host:       "https://api.openai.com",
		base:       "/v1",
		method:     "/chat/completions",
		keyHeader:  "Authorization",
		keyPrefix:  "Bearer ",
		headers:    map[string]string{"X-Title": "patois"},
		newRequest: newOpenAIRequest,
		parseReply: parseOpenAIReply,
	}, {
		name:       "Anthropic",
		host:       "https://api.anthropic.com",
		base:       "/v1",
		method:     "/messages",
		keyHeader:  "X-Api-Key",
		headers:    map[string]string{"Anthropic-Version": "2023-06-01"},
		newRequest: newAnthropicRequest,
		parseReply: parseAnthropicReply,
	}, {
		name:       "Ollama",
		host:       "http://127.0.0.1:11434",
		base:       "/api",
		method:     "/chat",
		isLocal:    true,
		keyHeader:  "Authorization",
		keyPrefix:  "Bearer ",
		newRequest: newOllamaRequest,
		parseReply: parseOllamaReply,
	}}
}

// findProvider goes by the name, else by the endpoint's path.
func findProvider(name, endpoint string) (*provider, error) {
	const choices = "openai (for any compatible endpoint), anthropic or ollama"
	endpointPath, _, _ := strings.Cut(endpoint, "?")
	endpointPath = strings.TrimRight(endpointPath, "/")
	all := providers()
	for _, p := range all {
		fitsPath := strings.HasSuffix(endpointPath, p.base+p.method) || p.hasOwnPrefix(endpointPath)
		if strings.EqualFold(name, p.name) || name == "" && fitsPath {
			return p, nil
		}
	}
	switch {
	case name != "":
		return nil, fmt.Errorf("unknown provider %q; choose %s", name, choices)
	case endpoint == "":
		return nil, errors.New("name an endpoint or a provider: " + choices)
	}
	return all[0], nil
}

// hasOwnPrefix reports whether a path ends in /anthropic, below which other companies serve that API.
func (p *provider) hasOwnPrefix(urlPath string) bool {
	return p.name == "Anthropic" && path.Base(urlPath) == "anthropic"
}

// completeEndpoint completes an endpoint that is a host or the base of an API.
func (p *provider) completeEndpoint(endpoint string) (*url.URL, error) {
	u, err := url.Parse(cmp.Or(endpoint, p.host))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return nil, errors.New("the endpoint must start with http:// or https:// and a host")
	}
	last := path.Base(u.Path)
	isVersion := len(last) > 1 && last[0] == 'v' && last[1] >= '0' && last[1] <= '9'
	isDeployment := strings.HasSuffix(path.Dir(path.Clean(u.Path))+"/", azureDeployments)
	switch {
	case strings.Trim(u.Path, "/") == "":
		u.Path = p.base + p.method
	case p.hasOwnPrefix(u.Path):
		u = u.JoinPath(p.base, p.method)
	case last == "api" || last == "openai" || isVersion || isDeployment:
		u = u.JoinPath(p.method)
	}
	return u, nil
}

// azureDeployments marks the URLs at which Azure OpenAI wants the key in a header of its own.
const azureDeployments = "/openai/deployments/"

func (p *provider) setHeaders(r *http.Request, key string) {
	r.Header.Set("Content-Type", "application/json")
	for name, text := range p.headers {
		r.Header.Set(name, text)
	}
	if key == "" {
		return
	}
	if strings.Contains(r.URL.Path, azureDeployments) {
		r.Header.Set("Api-Key", key)
	} else {
		r.Header.Set(p.keyHeader, p.keyPrefix+key)
	}
}

// A request has the fields of all providers.
type request struct {
	Model     string         `json:"model"`
	MaxTokens int            `json:"max_tokens,omitempty"`
	Messages  []message      `json:"messages"`
	System    string         `json:"system,omitempty"`
	Format    string         `json:"format,omitempty"`
	Options   *ollamaOptions `json:"options,omitempty"`
	Truncate  *bool          `json:"truncate,omitempty"`
	Stream    *bool          `json:"stream,omitempty"`
}

type message struct {
	Role    string `json:"role"`
	Content string `json:"content"`
}

type ollamaOptions struct {
	Window int `json:"num_ctx"`
}

func encodeRequest(r request) ([]byte, error) {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(r)
	return body.Bytes(), err
}

func newOpenAIRequest(model, question string) request {
	messages := []message{{Role: "system", Content: instructions}, {Role: "user", Content: question}}
	return request{Model: model, Messages: messages, Stream: new(false)}
}

func newAnthropicRequest(model, question string) request {
	messages := []message{{Role: "user", Content: question}}
	return request{Model: model, MaxTokens: 8000, System: instructions, Messages: messages}
}

// newOllamaRequest asks for a window that fits the question. Ollama's default
// is small, and without "truncate" it drops what does not fit and reports success.
func newOllamaRequest(model, question string) request {
	const (
		bytesPerToken = 2 // few, so that markup and Chinese fit; English has about 4
		answerTokens  = 4096
		step          = 4096 // Ollama loads a model again whenever the window changes
	)
	tokens := (len(instructions)+len(question))/bytesPerToken + answerTokens
	r := newOpenAIRequest(model, question)
	r.Format = "json"
	r.Options = &ollamaOptions{Window: (tokens + step - 1) / step * step}
	r.Truncate = new(false)
	return r
}
