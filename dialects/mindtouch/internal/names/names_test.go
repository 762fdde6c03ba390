package names_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/interp"
)

func newCatalog(t *testing.T, options ...interp.Option) *names.Catalog {
	t.Helper()
	engine, err := interp.New(mindtouch.Dialect(), options...)
	require.NoError(t, err)
	return names.CatalogOf(engine)
}

func TestAHostsFunctionMakesALibraryInItsOwnEngine(t *testing.T) {
	catalog := newCatalog(t, interp.WithFunction("Shop.Price", func() int { return 1 }))
	assert.NotNil(t, catalog.Function("shop.price"))
	require.NotNil(t, catalog.Library("shop"))
	assert.True(t, catalog.Library("shop").IsMisspelt("prize"))
	assert.False(t, catalog.Library("shop").IsMisspelt("inventory"))

	assert.Nil(t, newCatalog(t).Library("shop"))
}

func TestExplainNil(t *testing.T) {
	catalog := newCatalog(t)
	assert.Equal(t, "the value that is called is nil", catalog.ExplainNil(nil))
	assert.Equal(t, `"a.b" is nil, so it cannot be called`, catalog.ExplainNil([]string{"a", "b"}))
	assert.Contains(t, catalog.ExplainNil([]string{"Wiki", "Page"}), "Wiki.Page needs a wiki server")
	assert.Equal(t,
		`unknown function "string.touper" (did you mean "toupper"?)`,
		catalog.ExplainNil([]string{"string", "touper"}))
}
