package play

import (
	"cmp"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// AutoFormat is the [Document.Format] that leaves it to the text, as the command does for standard input.
const AutoFormat = "auto"

// readData decodes the data as --data does: what is not an object becomes items. It also returns the format.
func (j *job) readData() (*value.Map, datafile.Format, error) {
	if strings.TrimSpace(j.doc.Data) == "" {
		return &value.Map{}, "", nil
	}
	format := j.chooseFormat()
	decoded, err := j.decodeData(format, j.problems.add)
	if err != nil {
		if guess := datafile.GuessFormat(j.doc.Data); guess != format && j.isValidAs(guess) {
			j.hintAtData("this data looks like %s; choose that or Auto in the menu", guess)
		}
		return nil, format, err
	}
	if object, isObject := decoded.(*value.Map); isObject {
		return object, format, nil
	}
	if _, isText := decoded.(string); isText {
		j.hintAtData(`this data is one string, and so the variable "items"; for variables write lines of name: value`)
	}
	return value.NewShape("items").Map(decoded), format, nil
}

// chooseFormat returns the format of the menu, or a guess. It also guesses where the menu
// says YAML and the text is not, since YAML takes any table or list of settings for one string.
func (j *job) chooseFormat() datafile.Format {
	chosen := cmp.Or(datafile.Format(j.doc.Format), datafile.YAML)
	guess := datafile.GuessFormat(j.doc.Data)
	if chosen == AutoFormat {
		// YAML reads more than JSON: comments alone, and {a: 1}.
		if guess == "" || guess == datafile.JSON && !j.isValidAs(guess) && j.isValidAs(datafile.YAML) {
			return datafile.YAML
		}
		return guess
	}
	text := strings.TrimSpace(j.doc.Data)
	isOneLineWithCommas := guess == datafile.CSV && !strings.Contains(text, "\n")
	isMarkedAsString := strings.ContainsAny(text[:1], "|>")
	if chosen != datafile.YAML || guess == chosen || guess == datafile.JSON || isOneLineWithCommas || isMarkedAsString {
		return chosen
	}
	decoded, _ := j.decodeData(chosen, nil) // the caller reports an error
	if _, isText := decoded.(string); !isText || !j.isValidAs(guess) {
		return chosen
	}
	j.hintAtData("as YAML this data is one string, so it is read as %s; choose that or Auto in the menu", guess)
	return guess
}

func (j *job) isValidAs(format datafile.Format) bool {
	if format == "" {
		return false
	}
	_, err := j.decodeData(format, nil)
	return err == nil
}

func (j *job) decodeData(format datafile.Format, warn func(*interp.Error)) (any, error) {
	return datafile.Decode(j.doc.dataName(), []byte(j.doc.Data), datafile.Options{
		Format:      format,
		ForSwiftGen: j.dialect.Name == "stencil",
		Limits:      j.config.Limits.WithDefaults(),
		Warn:        warn,
		Strict:      isOn(j.switches.Strict),
	})
}

func (j *job) hintAtData(format string, args ...any) {
	source := &grammar.Source{Name: j.doc.dataName(), Text: j.doc.Data}
	j.problems.add(source.Hintf(0, format, args...))
}
