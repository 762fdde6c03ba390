package play

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"mime"
	"net"
	"net/http"
	"path"
	"runtime"
	"strconv"
	"time"
)

//go:embed assets
var assets embed.FS

const (
	defaultPort = 7286 // fixed, so that links and drafts still work after a restart
	maxRequest  = 8 << 20
)

var errTooLarge = fmt.Errorf(
	"the templates, data and page are larger than the playground's %d MiB; use patois render --watch", maxRequest>>20)

// Listen opens a port on the loopback interface. Port 0 is any free one. Nil is
// the playground's usual port, or a free one if that is taken.
func Listen(port *uint16) (net.Listener, error) {
	if port != nil {
		return listenOn(int(*port))
	}
	if listener, err := listenOn(defaultPort); err == nil {
		return listener, nil
	}
	return listenOn(0)
}

func listenOn(port int) (net.Listener, error) {
	return net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(port))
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
	start, err := json.Marshal(c.Start)
	if err != nil {
		return nil, err
	}
	if len(start) > maxRequest {
		return nil, errTooLarge
	}
	offer, err := c.newCatalog()
	if err != nil {
		return nil, err
	}
	render := func(ctx context.Context, req *renderRequest) (*result, error) { return c.render(ctx, req, c.Folders) }
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))

	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", serveAsset)
	mux.HandleFunc("GET /{file}", serveAsset)
	mux.HandleFunc("GET /api/catalog", func(w http.ResponseWriter, _ *http.Request) { reply(w, offer) })
	mux.Handle("POST /api/render", jsonHandler(slots, render))
	mux.Handle("POST /api/open", jsonHandler(slots, c.openUpload))
	mux.Handle("POST /api/complete", jsonHandler(slots, c.complete))
	mux.Handle("POST /api/hover", jsonHandler(slots, c.hover))
	return guard(mux), nil
}

func serveAsset(w http.ResponseWriter, r *http.Request) {
	if path.Ext(r.URL.Path) == ".js" {
		// Windows' registry may give another type, and a browser then refuses the module.
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	}
	http.ServeFileFS(w, r, assets, path.Join("assets", r.PathValue("file")))
}

// jsonHandler serves a function from JSON to JSON. Each call takes one of the slots while it runs.
func jsonHandler[Request, Response any](
	slots chan struct{}, answer func(context.Context, *Request) (Response, error),
) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// A form on another site cannot send this type.
		if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
			http.Error(w, "the request must be application/json", http.StatusUnsupportedMediaType)
			return
		}
		var req Request
		err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest)).Decode(&req)
		if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge {
			http.Error(w, errTooLarge.Error(), http.StatusRequestEntityTooLarge)
			return
		}
		if err != nil {
			http.Error(w, "the request is not a document: "+err.Error(), http.StatusBadRequest)
			return
		}
		select {
		case slots <- struct{}{}:
			defer func() { <-slots }()
		case <-r.Context().Done():
			return
		}
		response, err := answer(r.Context(), &req)
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		reply(w, response)
	}
}

func reply[Body any](w http.ResponseWriter, body Body) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(body) // the browser has left, or typed on
}
