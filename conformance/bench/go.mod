module github.com/patois/patois/conformance/bench

go 1.26.0

require (
	github.com/CloudyKit/jet/v6 v6.3.3
	github.com/flosch/pongo2/v6 v6.0.0
	github.com/osteele/liquid v1.6.0
	github.com/patois/patois v0.0.0
	github.com/stretchr/testify v1.12.1
)

require (
	github.com/CloudyKit/fastprinter v0.0.0-20200109182630-33d98a066a53 // indirect
	github.com/alecthomas/participle/v2 v2.1.4 // indirect
	github.com/osteele/tuesday v1.0.3 // indirect
	github.com/rivo/uniseg v0.4.7 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/net v0.65.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	gopkg.in/yaml.v2 v2.4.0 // indirect
)

replace github.com/patois/patois => ../..
