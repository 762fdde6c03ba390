package web

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/url"
	"path"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/patois/patois/filters/fetch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Access is where web.text and its kin may read.
type Access struct {
	Files fs.FS
	Hosts []string
}

// webDocuments is what a render has read, so that it asks for each address once.
type webDocuments struct {
	byAddress map[string]webDocument
	size      int
}

type webDocument struct {
	text string
	err  error
}

// Read returns the text at an address. All that a render reads shares the limit on the size of data.
func (w Access) Read(r *interp.Render, address string) (string, error) {
	address, _, _ = strings.Cut(address, "#")
	known := interp.Local[webDocuments](r)
	document, ok := known.byAddress[address]
	if ok {
		return document.text, document.err
	}
	if known.byAddress == nil {
		known.byAddress = map[string]webDocument{}
	}
	document.text, document.err = w.load(r, address)
	known.size += len(document.text)
	const stepsPerRead = 1000 // opening a file takes about as long as this many passes of a loop
	document.err = cmp.Or(r.Step(stepsPerRead), r.Limits().CheckDataSize(known.size), document.err)
	known.byAddress[address] = document
	return document.text, document.err
}

func (w Access) load(r *interp.Render, address string) (string, error) {
	u, err := url.Parse(address)
	if err != nil {
		return "", fmt.Errorf("the address cannot be read: %w", errors.Unwrap(err))
	}
	if w.Files != nil {
		for _, name := range savedNames(u) {
			if raw, found, err := w.readFile(r, name); err != nil {
				return "", fmt.Errorf("cannot read the saved copy of %s: %w", u.Redacted(), err)
			} else if found {
				return decodeDocument(r, name, raw, "")
			}
		}
	}
	if !w.allows(u) {
		return "", fmt.Errorf("%s is neither saved nor allowed: save it as %s in the folder given with --web-dir, or allow the network with --allow-host %s (in Go, mindtouch.WithWebDir or WithAllowedHosts)",
			u.Redacted(), path.Join(u.Hostname(), path.Clean("/"+u.Path)), u.Hostname())
	}
	response, err := fetch.Get(r.Context(), address, fetch.Options{Limits: *r.Limits(), Allow: w.checkHost})
	if err != nil {
		return "", err
	}
	_, params, _ := mime.ParseMediaType(response.ContentType) // a broken header names no charset
	return decodeDocument(r, u.Redacted(), response.Body, params["charset"])
}

// savedNames lists the files that may answer an address. None leads out of the folder.
func savedNames(u *url.URL) []string {
	within := strings.TrimSuffix(path.Clean("/"+u.Path), "/")
	names := []string{strings.ToLower(u.Host) + within, strings.ToLower(u.Hostname()) + within, path.Base(within)}
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !fs.ValidPath(name) || strings.ContainsAny(name, "\\\x00") })
}

func (w Access) readFile(r *interp.Render, name string) (raw []byte, found bool, err error) {
	info, err := fs.Stat(w.Files, name)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR), errors.Is(err, syscall.ENAMETOOLONG):
		return nil, false, nil
	case err != nil || !info.Mode().IsRegular():
		return nil, false, err
	case info.Size() > int64(r.Limits().DataSize):
		return nil, false, r.Limits().CheckDataSize(-1)
	}
	file, err := w.Files.Open(name)
	if err != nil {
		return nil, false, err
	}
	raw, err = fetch.ReadAll(file, r.Limits())
	return raw, true, cmp.Or(err, file.Close())
}

func (w Access) allows(u *url.URL) bool {
	port := cmp.Or(u.Port(), map[string]string{"http": "80", "https": "443"}[u.Scheme])
	return slices.ContainsFunc(w.Hosts, func(allowed string) bool {
		return strings.EqualFold(strings.Trim(allowed, "[]"), u.Hostname()) || strings.EqualFold(allowed, net.JoinHostPort(u.Hostname(), port))
	})
}

func (w Access) checkHost(u *url.URL) error {
	if w.allows(u) {
		return nil
	}
	return fmt.Errorf("that host is not allowed: add --allow-host %s, or save the document under --web-dir", u.Host)
}

// decodeDocument goes by a byte order mark, then the server's charset, then an XML declaration, and else guesses.
func decodeDocument(r *interp.Render, name string, raw []byte, charset string) (string, error) {
	declared, _ := htmlindex.Get(cmp.Or(charset, declaredEncoding(raw))) // nil, for an unknown one, means a guess
	text, guessed, err := grammar.Decode(name, raw, declared)
	if err != nil { // its place is in the document, but the error belongs to the call
		return "", errors.New(err.Error())
	}
	if guessed != "" {
		err = r.Warnf("%s does not name its encoding, and was read as %s", name, guessed)
	}
	return text, err
}

// declaredEncoding returns the encoding in an XML declaration, or "". One that
// can be read as ASCII is not in UTF-16, whatever it says.
func declaredEncoding(raw []byte) string {
	declaration, _, _ := strings.Cut(string(raw[:min(len(raw), 200)]), "?>")
	words := strings.FieldsFunc(declaration, func(r rune) bool { return strings.ContainsRune(" \t\r\n=\"'", r) })
	i := slices.Index(words, "encoding")
	if i < 1 || i == len(words)-1 || words[0] != "<?xml" || strings.HasPrefix(strings.ToLower(words[i+1]), "utf-16") {
		return ""
	}
	return words[i+1]
}
