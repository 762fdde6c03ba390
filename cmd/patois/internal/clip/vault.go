package clip

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
)

const noteExtension = ".md"

// Save writes a note into a vault as its behaviour says, and returns the file's
// path within the vault. Clips that add to one note at the same time take turns.
func (c *Clipper) Save(ctx context.Context, vault *os.Root, note *Note) (string, error) {
	folder, name := note.Path, note.Name
	var daily dailyNote
	if note.Behavior.IsDaily() {
		var err error
		daily, err = c.findDailyNote(ctx, vault)
		if err != nil {
			return "", err
		}
		folder, name = daily.folder, daily.name
	}
	stem, err := chooseStem(vault, folder, name, note.Behavior)
	if err != nil {
		return "", err
	}
	writer := atomicfile.Writer{Inputs: c.Inputs, Durable: true}
	if note.Behavior == Create {
		return createNumbered(ctx, writer, vault, stem, note.Text())
	}
	file := stem + noteExtension
	unlock, err := lockNote(ctx, vault, file)
	if err != nil {
		return "", err
	}
	defer unlock()
	text := note.Text()
	if note.Behavior != Overwrite {
		text, err = c.addToFile(ctx, vault, file, note, daily)
		if err != nil {
			return "", err
		}
	}
	return file, writer.WriteIn(ctx, vault, file, []byte(text))
}

// createNumbered takes the first free name of "Note", "Note 1", "Note 2" and so on, as Obsidian does.
func createNumbered(ctx context.Context, writer atomicfile.Writer, vault *os.Root, stem, text string) (string, error) {
	file := stem + noteExtension
	for number := 1; ; number++ {
		if !exists(vault, file) {
			err := writer.CreateIn(ctx, vault, file, []byte(text))
			lostRace := errors.Is(err, fs.ErrExist) && exists(vault, file)
			if !lostRace {
				return file, err
			}
		}
		file = stem + " " + strconv.Itoa(number) + noteExtension
	}
}

func exists(vault *os.Root, file string) bool {
	_, err := vault.Lstat(file)
	return err == nil
}

// lockNote makes the folder of a note, and takes its lock.
func lockNote(ctx context.Context, vault *os.Root, file string) (unlock func(), err error) {
	folder := filepath.Dir(file)
	if err := vault.MkdirAll(folder, 0o777); err != nil {
		return nil, writeError(vault, file, err)
	}
	return atomicfile.LockFolder(ctx, filepath.Join(vault.Name(), folder))
}

func writeError(vault *os.Root, file string, cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return &atomicfile.Error{Path: filepath.Join(vault.Name(), file), Err: cause}
}

// addToFile returns the text of a file with a note added. A daily note that does not exist starts from its template.
func (c *Clipper) addToFile(
	ctx context.Context, vault *os.Root, file string, note *Note, daily dailyNote,
) (string, error) {
	existing, err := readNote(vault, file)
	if err == nil {
		return addTo(existing, note), nil
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return "", writeError(vault, file, err)
	}
	start, err := c.fillDailyTemplate(ctx, vault, daily)
	if err != nil {
		return "", err
	}
	if frontMatterSize(start) == 0 && strings.TrimSpace(start) != "" {
		return note.FrontMatter + addTo(start, note), nil
	}
	return addTo(start, note), nil
}

func readNote(vault *os.Root, file string) (string, error) {
	info, err := vault.Stat(file)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", errors.New("it is not a file")
	}
	raw, err := vault.ReadFile(file)
	if err == nil && !utf8.Valid(raw) {
		err = errors.New("the note is not in UTF-8, so nothing can be added to it")
	}
	return string(raw), err
}

// addTo adds a note's body to the text of an existing note, whose front matter stays as it is.
func addTo(existing string, note *Note) string {
	switch {
	case strings.TrimSpace(existing) == "":
		return note.Text()
	case note.Behavior.appends():
		return joinLines(existing, note.Body)
	}
	text := strings.TrimPrefix(existing, byteOrderMark)
	mark := existing[:len(existing)-len(text)]
	frontMatter, body := text[:frontMatterSize(text)], text[frontMatterSize(text):]
	return mark + joinLines(joinLines(frontMatter, note.Body), body)
}

const byteOrderMark = "\uFEFF"

// joinLines joins two texts so that the second starts a line.
func joinLines(first, second string) string {
	if first != "" && second != "" && !strings.HasSuffix(first, "\n") {
		first += "\n"
	}
	return first + second
}

// frontMatterSize measures the front matter of a note as Obsidian finds it, with its fences.
func frontMatterSize(text string) int {
	size := 0
	for line := range strings.Lines(text) {
		isFence := strings.TrimRight(line, " \t\r\n") == "---"
		if size == 0 && !isFence {
			break
		}
		if size > 0 && isFence {
			return size + len(line)
		}
		size += len(line)
	}
	return 0
}
