package cli_test

import (
	"net"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlayRefusesBeforeItServes(t *testing.T) {
	fileTree{"a.stencil": "x", "a.txt": "x", "bad.json": "{", "huge.twig": strings.Repeat("x", 9<<20)}.enter(t)
	invoke(t, "play", "--data", "bad.json").fails(t, 2, "name the template")
	invoke(t, "play", "a.txt").fails(t, 2, "names no dialect")
	invoke(t, "play", "a.stencil", "--url", "https://a.example/").fails(t, 2, "--url is for twig")
	invoke(t, "play", "a.stencil", "--trim", "some").fails(t, 2, "--trim")
	invoke(t, "play", "a.stencil", "--env").fails(t, 2, "--env")
	invoke(t, "play", "-d", "twig", "-", "--data", "-").fails(t, 2, "standard input")
	invoke(t, "play", "--port", "70000").fails(t, 2, "--port")
	invoke(t, "play", "gone.twig").fails(t, 1, "cannot read gone.twig")
	invoke(t, "play", "a.stencil", "--data", "n=bad.json").fails(t, 1, "bad.json:1:")
	invoke(t, "play", "huge.twig").fails(t, 1, "8 MiB")

	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { assert.NoError(t, taken.Close()) }()
	invoke(t, "play", "--port", strconv.Itoa(taken.Addr().(*net.TCPAddr).Port)).fails(t, 1, "choose another port")
}
