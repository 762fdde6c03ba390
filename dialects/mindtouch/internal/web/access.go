// Package web is DekiScript's side of the web: URLs, the documents that a
// script may read, and the filter that makes foreign HTML safe.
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

// Access says where web.text and its kin may read.
type Access struct {
	// Files holds saved documents, and may be nil.
	Files fs.FS
	// Hosts lists the hosts that may be asked for what is not saved.
	Hosts []string
}

// readDocuments is what a render has read, so that it asks for each URL once.
type readDocuments struct {
	byAddress map[string]document
	size      int
}

// A document is the outcome of reading one URL.
type document struct {
	text string
	err  error
}

// stepsPerRead is about how many passes of a loop take as long as opening a file.
const stepsPerRead = 1000

// Read returns the text at a URL. All that a render reads shares the limit on the size of data.
func (w Access) Read(r *interp.Render, address string) (string, error) {
	address, _, _ = strings.Cut(address, "#")
	known := interp.Local[readDocuments](r)
	if earlier, ok := known.byAddress[address]; ok {
		return earlier.text, earlier.err
	}
	if err := r.Step(stepsPerRead); err != nil {
		return "", err
	}
	text, err := w.load(r, address)
	known.size += len(text)
	if err := r.Limits().CheckDataSize(known.size); err != nil {
		return "", err
	}
	if known.byAddress == nil {
		known.byAddress = map[string]document{}
	}
	known.byAddress[address] = document{text: text, err: err}
	return text, err
}

func (w Access) load(r *interp.Render, address string) (string, error) {
	u, err := url.Parse(address)
	if err != nil {
		return "", fmt.Errorf("the URL cannot be read: %w", errors.Unwrap(err))
	}
	for _, name := range savedNames(u) {
		raw, found, err := w.readFile(r, name)
		if err != nil {
			return "", fmt.Errorf("cannot read the saved copy of %s: %w", u.Redacted(), err)
		}
		if found {
			return decodeDocument(r, name, raw, "")
		}
	}
	if !w.allows(u) {
		const advice = "save it as %s in the directory given to mindtouch.WithWebDir, " +
			"or allow the network with mindtouch.WithAllowedHosts %s"
		file := path.Join(u.Hostname(), path.Clean("/"+u.Path))
		return "", fmt.Errorf("%s is neither saved nor allowed: "+advice, u.Redacted(), file, u.Hostname())
	}
	response, err := fetch.Get(r.Context(), address, fetch.Options{Limits: *r.Limits(), Allow: w.checkHost})
	if err != nil {
		return "", err
	}
	_, params, _ := mime.ParseMediaType(response.ContentType) // a broken header names no charset
	return decodeDocument(r, u.Redacted(), response.Body, params["charset"])
}

// savedNames lists the files that may answer a URL. None leads out of the directory.
func savedNames(u *url.URL) []string {
	within := strings.TrimSuffix(path.Clean("/"+u.Path), "/")
	names := []string{strings.ToLower(u.Host) + within, strings.ToLower(u.Hostname()) + within, path.Base(within)}
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return !fs.ValidPath(name) || strings.ContainsAny(name, "\\\x00")
	})
}

func (w Access) readFile(r *interp.Render, name string) (raw []byte, found bool, err error) {
	if w.Files == nil {
		return nil, false, nil
	}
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
	defer func() { _ = file.Close() }() // it is only read
	raw, err = interp.ReadAtMost(file, r.Limits().DataSize)
	return raw, true, err
}

func (w Access) allows(u *url.URL) bool {
	port := cmp.Or(u.Port(), defaultPort(u.Scheme))
	return slices.ContainsFunc(w.Hosts, func(allowed string) bool {
		anyPort := strings.EqualFold(strings.Trim(allowed, "[]"), u.Hostname())
		return anyPort || strings.EqualFold(allowed, net.JoinHostPort(u.Hostname(), port))
	})
}

func (w Access) checkHost(u *url.URL) error {
	if w.allows(u) {
		return nil
	}
	return fmt.Errorf("that host is not allowed: add mindtouch.WithAllowedHosts %s, "+
		"or save the document under mindtouch.WithWebDir", u.Host)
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
	if i < 1 || i == len(words)-1 || words[0] != "<?xml" {
		return ""
	}
	if strings.HasPrefix(strings.ToLower(words[i+1]), "utf-16") {
		return ""
	}
	return words[i+1]
}
