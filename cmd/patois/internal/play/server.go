// Package play is the playground: a page in which a template renders as it is typed.
//
// [Listen] opens a loopback port and [Serve] answers on it. The server keeps
// nothing between requests: the browser holds the [Document] and posts all of
// it to /api/render. A template can read that document and [Config.Folders],
// and has no environment, model or network.
package play

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"path"
	"runtime"
	"strconv"
	"time"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

//go:embed assets
var assets embed.FS

const (
	// DefaultTimeout bounds a render unless [Config.Timeout] is set.
	DefaultTimeout = 5 * time.Second

	defaultPort = 7286 // fixed, so that a link still works after a restart
	maxRequest  = 8 << 20
)

var errTooLarge = fmt.Errorf("the templates, data and page are larger than the playground's %d MiB; use patois render --watch", maxRequest>>20)

// A Config says what a playground offers.
type Config struct {
	// Dialects are those on offer. Nil stands for the built-in ones.
	Dialects *workspace.Registry
	// Start, if set, is what the page opens with in place of an example.
	Start *Document
	// Dialect is the one whose example the page opens with.
	Dialect string
	// Settings and Options apply to the documents of that dialect. A document has its own Trim and FlatScope.
	Settings dialects.Settings
	Options  []interp.Option
	// Folders are where an include is looked for after the document's own templates.
	Folders []fs.FS
	Limits  interp.Limits
	Timeout time.Duration
	// Clock, if set, replaces [time.Now] for templates.
	Clock func() time.Time
}

func (c *Config) registry() *workspace.Registry {
	if c.Dialects == nil {
		return &workspace.Registry{}
	}
	return c.Dialects
}

// Listen opens a port on the loopback interface. Port 0 is any free one. Nil is
// the playground's usual port, or a free one if that is taken.
func Listen(port *uint16) (net.Listener, error) {
	listen := func(port int) (net.Listener, error) { return net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(port)) }
	if port != nil {
		return listen(int(*port))
	}
	if listener, err := listen(defaultPort); err == nil {
		return listener, nil
	}
	return listen(0)
}

// Serve answers with a handler until the context ends, and closes the listener.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler:     handler,
		ReadTimeout: 30 * time.Second,
		IdleTimeout: 2 * time.Minute,
	}
	stop := context.AfterFunc(ctx, func() { _ = server.Close() }) // Serve reports how it ended
	defer stop()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// Handler returns the playground's page and API.
func (c *Config) Handler() (http.Handler, error) {
	if start, err := json.Marshal(c.Start); err != nil || len(start) > maxRequest {
		return nil, errTooLarge
	}
	offer, err := newCatalog(c)
	if err != nil {
		return nil, err
	}
	offer.Dialect = c.Dialect
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", serveAsset)
	mux.HandleFunc("GET /{file}", serveAsset)
	mux.HandleFunc("GET /api/catalog", func(w http.ResponseWriter, _ *http.Request) { reply(w, offer) })
	mux.Handle("POST /api/render", &renderer{c, make(chan struct{}, runtime.GOMAXPROCS(0))})
	return guard(mux), nil
}

func serveAsset(w http.ResponseWriter, r *http.Request) {
	if path.Ext(r.URL.Path) == ".js" {
		// Windows' registry may give another type, and a browser then refuses the module.
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	}
	http.ServeFileFS(w, r, assets, path.Join("assets", r.PathValue("file")))
}

// A renderer answers /api/render, for as many requests at once as it has slots.
type renderer struct {
	*Config
	slots chan struct{}
}

func (h *renderer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// A form on another site cannot send this type.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		http.Error(w, "the request must be application/json", http.StatusUnsupportedMediaType)
		return
	}
	var req request
	var tooLarge *http.MaxBytesError
	if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest)).Decode(&req); errors.As(err, &tooLarge) {
		http.Error(w, errTooLarge.Error(), http.StatusRequestEntityTooLarge)
		return
	} else if err != nil {
		http.Error(w, "the request is not a document: "+err.Error(), http.StatusBadRequest)
		return
	}
	select {
	case h.slots <- struct{}{}:
		defer func() { <-h.slots }()
	case <-r.Context().Done():
		return
	}
	res, err := h.run(r.Context(), &req, h.Folders)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	reply(w, res)
}

func reply(w http.ResponseWriter, body any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(body) // the browser has left, or typed on
}
