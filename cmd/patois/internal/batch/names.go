package batch

import (
	"errors"
	"fmt"
	"hash/maphash"
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/patois/patois/grammar"
)

// longestPart is the most bytes that common file systems allow in one part of a path.
const longestPart = 255

// cleanName checks what the name template gave, and returns it as a clean path with slashes.
func cleanName(rendered, template string) (string, error) {
	name := filepath.ToSlash(strings.TrimSpace(rendered))
	refuse := func(why string) (string, error) { return "", fmt.Errorf("the name %s %s", grammar.Quote(name), why) }
	switch _, base := path.Split(name); {
	case name == "":
		return "", errors.New("the name is empty")
	case strings.ContainsFunc(name, unicode.IsControl):
		return refuse("holds a line break or another control character")
	case !filepath.IsLocal(filepath.FromSlash(name)):
		return refuse("leads out of the output folder")
	case base == "" || base == "." || base == "..":
		return refuse("is that of a folder, not a file")
	case base[0] == '.' && strings.HasSuffix(template, "}"+base): // and so not the ".env" of {{ dir }}/.env
		return refuse("is empty but for its extension")
	}
	for part := range strings.SplitSeq(name, "/") {
		if part == "" {
			return refuse("has an empty part")
		} else if len(part) > longestPart {
			return refuse(fmt.Sprintf("has a part that is longer than %d bytes", longestPart))
		}
	}
	return path.Clean(name), nil
}

// A registry gives each name to the first record that asks for it. Names that
// are one file on macOS or Windows count as the same everywhere, so that a
// batch does the same on every system and its output can be copied to any.
type registry struct {
	source *Source
	out    *output
	seeds  [2]maphash.Seed
	// A name is kept as a 128-bit hash, in far less memory than its text.
	claims map[[2]uint64]claim
}

type claim struct {
	by       recordID
	spelling uint32 // a hash of the name as it was written
	folder   bool
}

func newRegistry(source *Source, out *output) *registry {
	return &registry{source, out, [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}, map[[2]uint64]claim{}}
}

func (r *registry) hash(name string) (key [2]uint64, spelling uint32) {
	folded := strings.ToLower(strings.ToUpper(norm.NFC.String(name)))
	return [2]uint64{maphash.String(r.seeds[0], folded), maphash.String(r.seeds[1], folded)}, uint32(maphash.String(r.seeds[0], name))
}

func (r *registry) claim(name string, by recordID) error {
	key, spelling := r.hash(name)
	switch first, taken := r.claims[key]; {
	case !taken:
	case first.folder:
		return fmt.Errorf("the name %s is that of a folder, which %s writes into", grammar.Quote(name), r.source.label(first.by))
	case first.spelling == spelling:
		return fmt.Errorf("the name %s is repeated: %s has it already", grammar.Quote(name), r.source.label(first.by))
	default:
		return fmt.Errorf("the name %s is repeated: it differs only in case or Unicode form from that of %s", grammar.Quote(name), r.source.label(first.by))
	}
	for i, c := range name {
		if c != '/' {
			continue
		}
		if err := r.claimFolder(name[:i], by); err != nil {
			return fmt.Errorf("the name %s cannot be used: %w", grammar.Quote(name), err)
		}
	}
	r.claims[key] = claim{by: by, spelling: spelling}
	return nil
}

func (r *registry) claimFolder(name string, by recordID) error {
	key, spelling := r.hash(name)
	first, taken := r.claims[key]
	switch {
	case taken && !first.folder:
		return fmt.Errorf("%s is the file of %s", grammar.Quote(name), r.source.label(first.by))
	case taken && first.spelling == spelling:
		return nil
	}
	if err := r.out.checkFolder(name); err != nil || taken {
		return err
	}
	r.claims[key] = claim{by, spelling, true}
	return nil
}
