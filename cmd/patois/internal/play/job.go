package play

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A job is a document with the engine for it. It lasts for one request.
type job struct {
	config *Config
	doc    *Document

	// defaults are the switches that the command line and the declarations give, and switches those in force.
	defaults Switches
	switches Switches
	dialect  interp.Dialect
	// options made the engine, but for strictness.
	options []interp.Option
	engine  *interp.Engine
	files   fs.FS // the document's templates

	problems *problemList
	// declarationsErr, if set, is why the engine lacks the declared tags and filters.
	declarationsErr error
}

// newJob makes the engine for a document. It loads from the document's templates, and then from folders.
// The error is for a document that makes no sense; a mistake in its declarations is not one.
func (c *Config) newJob(doc *Document, folders []fs.FS) (*job, error) {
	plain, err := c.lookupDialect(doc.Dialect)
	if err != nil {
		return nil, err
	}
	if err := doc.checkNames(); err != nil {
		return nil, err
	}
	declarations := &grammar.Source{Name: declarationsName, Text: c.declarationsFor(plain.Name)}
	if doc.Declarations != nil {
		declarations.Text = *doc.Declarations
	}
	byPath := doc.byPath(&plain)
	j := &job{config: c, doc: doc, files: fileSystem(byPath), problems: newProblemList(byPath)}
	j.problems.addFile(File{Name: doc.dataName(), Text: doc.Data})
	j.problems.addFile(File{Name: declarations.Name, Text: declarations.Text})

	declared := j.readDeclarations(declarations, plain.Name)
	j.defaults = switchesOf(declared)
	if c.Dialect == "" || c.Dialect == plain.Name {
		j.defaults = c.Switches.over(j.defaults)
	}
	j.switches = doc.over(j.defaults)
	settings, err := j.switches.dialectSettings()
	if err != nil {
		return nil, err
	}
	j.dialect, err = c.registry().Lookup(plain.Name, settings)
	if err != nil {
		return nil, err
	}
	return j, j.makeEngine(declared, folders)
}

func (c *Config) lookupDialect(name string) (interp.Dialect, error) {
	return c.registry().Lookup(name, dialects.Settings{})
}

// declarationsFor returns the text of the project file if that applies to a dialect, and else "".
func (c *Config) declarationsFor(dialect string) string {
	if c.Project == nil || c.Project.Dialect != "" && c.Project.Dialect != dialect {
		return ""
	}
	return c.ProjectText
}

// readDeclarations returns what declarations say for a dialect, which is nothing if they have a mistake.
func (j *job) readDeclarations(source *grammar.Source, dialect string) *project.File {
	if strings.TrimSpace(source.Text) == "" {
		return &project.File{}
	}
	reader := project.Reader{Dialect: j.config.lookupDialect}
	file, err := reader.Parse(source.Name, []byte(source.Text))
	if err != nil {
		j.declarationsErr = err
		return &project.File{}
	}
	if file.Dialect != "" && file.Dialect != dialect {
		j.problems.add(source.Warningf(offsetOfKey(source.Text, "dialect"),
			"these declarations are for %s, and are not used for this %s template", file.Dialect, dialect))
		return &project.File{}
	}

	// The command has opened the paths of its own project file. No other path is ever opened.
	opened, err := reader.Parse(source.Name, []byte(j.config.declarationsFor(dialect)))
	if err != nil {
		opened = &project.File{}
	}
	if len(file.Include) > 0 && !slices.Equal(file.Include, opened.Include) {
		j.problems.add(source.Hintf(offsetOfKey(source.Text, "include"),
			"the playground opens no directory that is named here; add the partials as tabs"))
	}
	if len(file.Data) > 0 && !slices.Equal(file.Data, opened.Data) {
		j.problems.add(source.Hintf(offsetOfKey(source.Text, "data"),
			"the playground opens no file that is named here; put the variables in the Data tab"))
	}
	return file
}

// offsetOfKey returns where a key starts a line of YAML, or 0.
func offsetOfKey(yaml, key string) int {
	match := regexp.MustCompile(`(?m)^` + key + `\s*:`).FindStringIndex(yaml)
	if match == nil {
		return 0
	}
	return match[0]
}

// makeEngine does without the declared tags and filters if they are at fault, so that templates keep their colours.
func (j *job) makeEngine(declared *project.File, folders []fs.FS) (err error) {
	options := j.config.registry().Options(j.dialect.Name)
	options = append(options, interp.WithFS(j.files), interp.WithFS(folders...), interp.WithLimits(j.config.Limits))
	if j.config.Clock != nil {
		options = append(options, interp.WithClock(j.config.Clock))
	}
	if j.escapesHTML() {
		options = append(options, interp.WithHTMLEscaping())
	}
	tagsAndFilters := project.File{Tags: declared.Tags, Filters: declared.Filters}
	j.options = slices.Concat(options, tagsAndFilters.Options())
	j.engine, err = j.newEngine(j.dialect, isOn(j.switches.Strict))
	if err == nil {
		return nil
	}
	j.declarationsErr = err
	j.options = options
	j.engine, err = j.newEngine(j.dialect, isOn(j.switches.Strict))
	return err
}

func (j *job) newEngine(dialect interp.Dialect, strict bool) (*interp.Engine, error) {
	options := slices.Clip(j.options)
	if strict {
		options = append(options, interp.WithStrict())
	}
	return interp.New(dialect, options...)
}

// escapesHTML reports whether the switch is on in a dialect that does not escape by itself.
func (j *job) escapesHTML() bool {
	return isOn(j.switches.EscapeHTML) && j.dialect.Rules.Escaper == nil && j.doc.Export == nil
}
