package command

import (
	"strings"

	"github.com/patois/patois/cmd/patois/internal/flags"
)

// parsePlainRender reads the arguments of a render that has only a template and the commonest flags.
// It returns nil for any other arguments, and for any mistake, which are left to kong.
//
// Kong reflects on all of render's flags before it reads one, which is a fifth of
// the time of a small render. TestPlainRenderEqualsKong holds this short cut equal to it.
func parsePlainRender(args []string) *renderCmd {
	c := &renderCmd{}
	for len(args) > 0 {
		if isPlainValue(args[0]) && c.Path == "" {
			c.Path = args[0]
			args = args[1:]
			continue
		}
		if len(args) < 2 || !isPlainValue(args[1]) || !c.setPlainFlag(args[0], args[1]) {
			return nil
		}
		args = args[2:]
	}
	if c.Validate() != nil {
		return nil
	}
	return c
}

// isPlainValue reports whether an argument cannot be taken for a flag, or for a value that is missing.
func isPlainValue(arg string) bool { return arg != "" && !strings.HasPrefix(arg, "-") }

// setPlainFlag reports whether it knows a flag and has set it.
func (c *renderCmd) setPlainFlag(flag, text string) bool {
	var err error
	switch flag {
	case "-d", "--dialect":
		c.Dialect = text
	case "-e", "--inline":
		c.Inline = &text
	case "-o", "--output":
		c.Output = text
	case "-I", "--include":
		c.Include = append(c.Include, text)
	case "--data":
		var file flags.DataFile
		err = file.UnmarshalText([]byte(text))
		c.Data = append(c.Data, file)
	case "--set":
		var setting flags.Setting
		err = setting.UnmarshalText([]byte(text))
		c.Set = append(c.Set, setting)
	default:
		return false
	}
	return err == nil
}
