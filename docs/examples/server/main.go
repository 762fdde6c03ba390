// Server serves pages from templates that are embedded in it.
//
// While you work on the templates, run it as
//
//	go run ./docs/examples/server -dev docs/examples/server/templates
//
// and each request reads them anew.
package main

import (
	"flag"
	"log"
	"net/http"
	"os"
	"time"
)

func main() {
	address := flag.String("listen", "127.0.0.1:8080", "the address to serve on")
	dev := flag.String("dev", "", "read the templates from this directory, for each request")
	flag.Parse()

	engines, err := chooseEngines(*dev)
	if err != nil {
		log.Fatal(err)
	}
	server := &http.Server{Addr: *address, Handler: newSite(engines), ReadHeaderTimeout: 5 * time.Second}
	log.Printf("serving on http://%s", *address)
	log.Fatal(server.ListenAndServe())
}

func chooseEngines(dev string) (engineSource, error) {
	if dev == "" {
		return embeddedEngine()
	}
	root, err := os.OpenRoot(dev)
	if err != nil {
		return nil, err
	}
	return reloadingEngine(root.FS()), nil
}
