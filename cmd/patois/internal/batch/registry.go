package batch

import (
	"fmt"
	"hash/maphash"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/patois/patois/grammar"
)

// A registry gives each name to the first record that asks for it. Names that
// are one file on macOS or Windows count as the same everywhere, so that a
// batch does the same on every system and its output can be copied to any.
type registry struct {
	source *Source
	out    *output
	seeds  [2]maphash.Seed
	claims map[nameKey]claim
}

// A nameKey is a 128-bit hash of a name, which takes far less memory than its text.
type nameKey [2]uint64

type claim struct {
	owner    recordID
	spelling uint32 // a hash of the name as it was written
	isFolder bool
}

func newRegistry(source *Source, out *output) *registry {
	return &registry{
		source: source,
		out:    out,
		seeds:  [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()},
		claims: map[nameKey]claim{},
	}
}

func (r *registry) hash(name string) (key nameKey, spelling uint32) {
	folded := strings.ToLower(strings.ToUpper(norm.NFC.String(name)))
	key = nameKey{maphash.String(r.seeds[0], folded), maphash.String(r.seeds[1], folded)}
	return key, uint32(maphash.String(r.seeds[0], name))
}

// claimFile reserves a name, and the folders on the way to it.
func (r *registry) claimFile(name string, owner recordID) error {
	key, spelling := r.hash(name)
	if first, taken := r.claims[key]; taken {
		clash := "is repeated: it differs only in case or Unicode form from that of %s"
		if first.isFolder {
			clash = "is that of a folder, which %s writes into"
		} else if first.spelling == spelling {
			clash = "is repeated: %s has it already"
		}
		return fmt.Errorf("the name %s "+clash, grammar.Quote(name), r.source.describe(first.owner))
	}
	for i, c := range name {
		if c != '/' {
			continue
		}
		if err := r.claimFolder(name[:i], owner); err != nil {
			return fmt.Errorf("the name %s cannot be used: %w", grammar.Quote(name), err)
		}
	}
	r.claims[key] = claim{owner: owner, spelling: spelling}
	return nil
}

func (r *registry) claimFolder(name string, owner recordID) error {
	key, spelling := r.hash(name)
	first, taken := r.claims[key]
	switch {
	case taken && !first.isFolder:
		return fmt.Errorf("%s is the file of %s", grammar.Quote(name), r.source.describe(first.owner))
	case taken && first.spelling == spelling:
		return nil
	}
	if err := r.out.checkFolder(name); err != nil {
		return err
	}
	if !taken {
		r.claims[key] = claim{owner: owner, spelling: spelling, isFolder: true}
	}
	return nil
}
