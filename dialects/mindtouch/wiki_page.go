package mindtouch

import (
	"io"
	"io/fs"
	"slices"

	"github.com/patois/patois/dialects/mindtouch/internal/export"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/page"
	"github.com/patois/patois/interp"
)

// WithWikiPage reads each template as a stored wiki page: HTML whose scripts also
// stand in its markup, as in <pre class="script"> and <li foreach="…">. Such a
// page has one flat scope, and all of its text is written anew.
//
// The page.xml of an export is always read so, and needs no option.
func WithWikiPage() Option { return func(s *settings) { s.wikiPage = true } }

func (s settings) isPage(text string) bool { return s.wikiPage || page.IsFile(text) }

// IsPageFile reports whether a text starts as the page.xml of an export does.
// Its first 4,096 bytes are enough.
func IsPageFile(text string) bool { return page.IsFile(text) }

// OpenArchive returns the files of an export, a .mtarc or .mtapp, for
// [interp.WithFS] and [Pages]. They are unpacked from r as they are read.
//
// The archive is not trusted. It is refused if a name in it leads outside, or if
// it would unpack to more than the DataSize of the limits.
func OpenArchive(r io.ReaderAt, size int64, limits interp.Limits) (fs.FS, error) {
	return export.OpenArchive(r, size, limits)
}

// A Page is one page of an export.
type Page struct {
	// Path is its name in the wiki, such as "Template:Shop/Price".
	Path string
	// File is its name in the export, such as "absolute/Template%3aShop/Price/page.xml".
	File string
}

// Pages lists the pages of an export, which is an archive or the directory that
// one unpacks to. A file system that is no export has none.
func Pages(files fs.FS) ([]Page, error) {
	var pages []Page
	err := export.VisitPages(files, func(path, file string) {
		pages = append(pages, Page{Path: path, File: file})
	})
	return pages, err
}

// WikiFunctions lists the functions that an inspected template calls and its
// engine lacks, such as "wiki.getpage". A host can supply them with [interp.WithFunction].
func WikiFunctions(e *interp.Engine, report *interp.Report) []string {
	catalog := names.CatalogOf(e)
	return slices.DeleteFunc(slices.Clone(report.Functions), func(name string) bool {
		return catalog.Function(name) != nil
	})
}
