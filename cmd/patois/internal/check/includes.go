package check

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/interp"
)

// includeLevels is how many directories above a template are tried for its missing includes.
const includeLevels = 4

func isMissingFile(problem *interp.Error) bool { return errors.Is(problem, fs.ErrNotExist) }

// suggestInclude adds to the message of each missing include the -I that would find it.
// A partial that is checked alone names its siblings as the page above it would.
func (c *Checker) suggestInclude(src *source, problems []*interp.Error) {
	if len(c.Request.Include) > 0 || src.Inline != nil || src.Path == console.StdinPath {
		return
	}
	missing := slices.DeleteFunc(slices.Clone(problems), func(problem *interp.Error) bool {
		return !isMissingFile(problem)
	})
	dir := filepath.Dir(src.Path)
	for level := 0; level < includeLevels && len(missing) > 0; level++ {
		dir = filepath.Join(dir, "..")
		request := c.requestFor(src)
		request.Include = []string{dir}
		w, err := c.Workspaces.Open(request)
		if err != nil {
			return
		}
		stillWrong := map[int]bool{}
		for _, problem := range src.inspect(w.Engine).Problems {
			stillWrong[problem.Pos.Offset] = true
		}
		w.Close()
		missing = slices.DeleteFunc(missing, func(problem *interp.Error) bool {
			isFound := !stillWrong[problem.Pos.Offset]
			if isFound {
				problem.Msg += "; it is found with -I " + dir
			}
			return isFound
		})
	}
}
