package main

import (
	"context"
	"embed"
	"html/template"
	"io/fs"
	"log"
	"net/http"
	"time"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

//go:embed templates
var embedded embed.FS

// An engineSource gives the engine for one request.
type engineSource func() (*interp.Engine, error)

func newEngine(templates fs.FS) (*interp.Engine, error) {
	return interp.New(stencil.Dialect(stencil.WithTrim(stencil.TrimSmart)),
		interp.WithFS(templates),
		interp.WithHTMLEscaping(),
		interp.WithFilter("forVisitor", forVisitor),
	)
}

// embeddedEngine gives all requests one engine, which parses each template once.
func embeddedEngine() (engineSource, error) {
	templates, err := fs.Sub(embedded, "templates")
	if err != nil {
		return nil, err
	}
	engine, err := newEngine(templates)
	return func() (*interp.Engine, error) { return engine, nil }, err
}

// reloadingEngine gives each request a new engine, which sees the files as they are now.
func reloadingEngine(templates fs.FS) engineSource {
	return func() (*interp.Engine, error) { return newEngine(templates) }
}

type visitorKey struct{}

// forVisitor is a filter that reads the request's context.
func forVisitor(ctx context.Context, greeting string) string {
	if name, _ := ctx.Value(visitorKey{}).(string); name != "" {
		return greeting + ", " + name
	}
	return greeting
}

// A Boat is one entry of the page.
type Boat struct {
	Name   string  `json:"name"`
	Length float64 `json:"length"`
	// Notes is markup that we wrote ourselves, so it is not escaped.
	Notes template.HTML `json:"notes"`
}

// A Harbour is the data of the page.
type Harbour struct {
	Title string `json:"title"`
	Boats []Boat `json:"boats"`
}

var harbour = &Harbour{Title: "Boats in port", Boats: []Boat{
	{Name: "Salt & Light", Length: 9.5, Notes: "<em>for sale</em>"},
	{Name: "Wren", Length: 6.1},
}}

func newSite(engines engineSource) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		// The render stops when the visitor leaves, or after a second.
		ctx, cancel := context.WithTimeout(r.Context(), time.Second)
		defer cancel()
		ctx = context.WithValue(ctx, visitorKey{}, r.FormValue("name"))

		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		if err := renderPage(ctx, w, engines, "boats.html", harbour); err != nil {
			// A failed render has written nothing, so the status can still be set.
			log.Print(err)
			http.Error(w, "The page could not be made.", http.StatusInternalServerError)
		}
	})
	return mux
}

func renderPage(ctx context.Context, w http.ResponseWriter, engines engineSource, name string, data any) error {
	engine, err := engines()
	if err != nil {
		return err
	}
	page, err := engine.Load(name)
	if err != nil {
		return err
	}
	return page.Render(ctx, w, data)
}
