// Package play is the playground: a page in which a template renders as it is typed.
//
// [Listen] opens a loopback port, and [Serve] answers on it with [Config.Handler].
// The server keeps nothing between requests: the browser holds the [Document] and
// posts all of it each time. A template can read that document and [Config.Folders],
// and has no environment, model or network.
//
// The page is in assets, as JavaScript modules that need no build; start at main.js.
package play

import (
	"io/fs"
	"time"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
)

// DefaultTimeout bounds a render unless [Config.Timeout] is set.
const DefaultTimeout = 5 * time.Second

// A Config says what a playground offers.
type Config struct {
	// Dialects are those on offer. Nil stands for the built-in ones.
	Dialects *workspace.Registry
	// Start, if set, is what the page opens with in place of an example.
	// Others are offered beside it: the other templates of an export of all settings.
	Start  *Document
	Others []*Document
	// Dialect is the one whose example the page opens with.
	Dialect string
	// Switches are those of the command line. If Dialect is set, they apply to its documents alone.
	Switches Switches
	// Project, if set, is the project file. ProjectText fills the declarations of the dialects that it applies to.
	Project     *project.File
	ProjectText string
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
