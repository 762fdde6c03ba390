package clip

import (
	"context"
	"fmt"
	"net/url"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
)

// URI returns the obsidian:// link that has Obsidian store the note in the
// vault of this name, or for "" in the last one used. Silent keeps it from showing the note.
func (n *Note) URI(vault string, silent bool) (string, error) {
	action := "daily"
	query := url.Values{"content": {n.Text()}}
	if !n.Behavior.IsDaily() {
		names, err := pathNames(n.Path, n.Name)
		if err != nil {
			return "", err
		}
		action = "new"
		query.Set("file", path.Join(fitForWindows(names)...))
	}
	if n.Behavior != Create {
		mode, _, _ := strings.Cut(string(n.Behavior), "-") // append, prepend or overwrite
		query.Set(mode, "true")
	}
	if vault != "" {
		query.Set("vault", vault)
	}
	if silent {
		query.Set("silent", "true")
	}
	return newLink(action, query), nil
}

// FileURI returns the obsidian:// link that shows a file of a vault.
func FileURI(file string) (string, error) {
	absolute, err := filepath.Abs(file)
	return newLink("open", url.Values{"path": {absolute}}), err
}

func newLink(action string, query url.Values) string {
	// Obsidian does not read "+" as a space.
	return "obsidian://" + action + "?" + strings.ReplaceAll(query.Encode(), "+", "%20")
}

// Open hands a link to the program that opens links on this system. No shell sees it.
func Open(ctx context.Context, uri string) error {
	command := []string{"xdg-open"}
	switch runtime.GOOS {
	case "darwin":
		command = []string{"open"}
	case "windows":
		command = []string{"rundll32", "url.dll,FileProtocolHandler"}
	}
	if err := exec.CommandContext(ctx, command[0], append(command[1:], uri)...).Run(); err != nil {
		return fmt.Errorf("cannot hand the note to Obsidian (--vault-dir writes it without): %w", err)
	}
	return nil
}
