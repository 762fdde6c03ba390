package clip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Save writes a note into a vault, atomically and as its behaviour says, and
// returns the file's path within the vault.
func (c *Clipper) Save(ctx context.Context, vault *os.Root, note *Note) (file string, err error) {
	folder, name := note.Path, note.Name
	if note.Behavior.Daily() {
		if folder, name, err = c.dailyNote(ctx, vault); err != nil {
			return "", err
		}
	}
	if folder, err = cleanFolder(folder); err != nil {
		return "", err
	}
	stem := filepath.Join(folder, fitName(name))
	if err = vault.MkdirAll(filepath.Dir(stem), 0o777); err == nil {
		file, err = save(vault, stem, note)
	}
	if err != nil {
		// A cause of package os would name the temporary file.
		return "", fmt.Errorf("cannot write %s.md in the vault: %w", stem, cmp.Or(errors.Unwrap(err), err))
	}
	return file, nil
}

// dailyNote finds today's note by the settings of Obsidian's Daily notes plugin.
func (c *Clipper) dailyNote(ctx context.Context, vault *os.Root) (folder, name string, err error) {
	const settingsFile = ".obsidian/daily-notes.json"
	raw, err := vault.ReadFile(settingsFile)
	if errors.Is(err, fs.ErrNotExist) {
		raw = []byte("{}")
	} else if err != nil {
		return "", "", err
	}
	src, settings, err := readJSON(filepath.Join(vault.Name(), settingsFile), raw, c.Warn)
	if err != nil {
		return "", "", err
	}
	var f fields
	folder, format := f.text(settings, "folder"), cmp.Or(f.text(settings, "format"), "YYYY-MM-DD")
	if f.err != nil {
		return "", "", src.Errorf(grammar.KindData, 0, "%w", f.err)
	}
	err = c.withRender(ctx, func(r *interp.Render) (err error) {
		name, err = date.FormatDayjs(r, c.Now, format)
		return err
	})
	inner, name := path.Split(name) // a format may hold folders
	return folder + "/" + inner, page.NoteName(name), err
}

// cleanFolder makes a rendered path one below the vault's top. A page's text
// may be in it, so it can name no hidden folder, such as Obsidian's settings.
func cleanFolder(folder string) (string, error) {
	var names []string
	for name := range strings.FieldsFuncSeq(folder, func(r rune) bool { return r == '/' || r == '\\' }) {
		name = strings.TrimSpace(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) || strings.ContainsRune(`<>:"|?*`, r) {
				return -1
			}
			return r
		}, name))
		switch {
		case name == "..":
			return "", fmt.Errorf(`the note's path %s has "..", which could lead out of the vault`, grammar.Quote(folder))
		case name == "" || name == ".":
			continue
		case name[0] == '.':
			name = "_" + name[1:]
		}
		names = append(names, fitName(name))
	}
	return filepath.Join(names...), nil
}

// fitName cuts a name so that it fits in 255 bytes with a number and ".md".
func fitName(name string) string {
	const longest = 245
	return strings.ToValidUTF8(name[:min(len(name), longest)], "")
}

func save(vault *os.Root, stem string, note *Note) (string, error) {
	if note.Behavior == Create {
		return create(vault, stem, note.Text())
	}
	file, text := stem+".md", note.Text()
	old, err := vault.Lstat(file)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return "", err
	case !old.Mode().IsRegular():
		return "", errors.New("a folder or a link has that name")
	case note.Behavior != Overwrite:
		existing, err := vault.ReadFile(file)
		if err != nil {
			return "", err
		} else if !utf8.Valid(existing) {
			return "", errors.New("the note is not in UTF-8, so nothing can be added to it")
		}
		text = extended(string(existing), note)
	}
	return file, withTemporary(vault, stem, text, old, func(temp string) error { return vault.Rename(temp, file) })
}

// create takes the first free name of "Note", "Note 1", "Note 2" and so on, as Obsidian does.
func create(vault *os.Root, stem, text string) (file string, err error) {
	err = withTemporary(vault, stem, text, nil, func(temp string) error {
		file = stem + ".md"
		for n := 1; ; n++ {
			if err := claim(vault, temp, file); !errors.Is(err, fs.ErrExist) {
				return err
			}
			file = stem + " " + strconv.Itoa(n) + ".md"
		}
	})
	return file, err
}

// claim gives temp the name of a file, unless that exists, even if it appears just then.
func claim(vault *os.Root, temp, file string) error {
	if err := vault.Link(temp, file); err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// This file system has no hard links.
	reserved, err := vault.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	return cmp.Or(reserved.Close(), vault.Rename(temp, file))
}

// withTemporary writes text to a hidden file beside a note, with the mode of old if that is not nil.
func withTemporary(vault *os.Root, stem, text string, old fs.FileInfo, use func(temp string) error) error {
	temp := filepath.Join(filepath.Dir(stem), fmt.Sprintf(".patois-%016x.tmp", rand.Uint64()))
	file, err := vault.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = vault.Remove(temp) }() // it is gone already after a rename
	if old != nil {
		err = file.Chmod(old.Mode())
	}
	if err == nil {
		_, err = file.WriteString(text)
	}
	if err = cmp.Or(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return use(temp)
}

// extended adds a note's body to an existing note, whose front matter stays as it is.
func extended(existing string, note *Note) string {
	switch {
	case strings.TrimSpace(existing) == "":
		return note.Text()
	case note.Behavior.appends():
		return joinLines(existing, note.Body)
	}
	text := strings.TrimPrefix(existing, "\uFEFF")
	end := frontMatterLength(text)
	return existing[:len(existing)-len(text)] + joinLines(joinLines(text[:end], note.Body), text[end:])
}

func joinLines(a, b string) string {
	if a != "" && b != "" && !strings.HasSuffix(a, "\n") {
		a += "\n"
	}
	return a + b
}

func frontMatterLength(text string) int {
	length := 0
	for line := range strings.Lines(text) {
		isFence, isFirst := strings.TrimRight(line, " \t\r\n") == "---", length == 0
		if length += len(line); isFirst && !isFence {
			break
		} else if !isFirst && isFence {
			return length
		}
	}
	return 0
}
