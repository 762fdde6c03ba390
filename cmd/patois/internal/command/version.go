package command

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
)

// A versionFlag is --version.
type versionFlag bool

var errVersion = errors.New("the version was asked for")

// BeforeReset ends the parse, so that --version needs no command.
func (versionFlag) BeforeReset() error { return errVersion }

// version describes the build. Go takes the module's version from its tag or commit.
func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
