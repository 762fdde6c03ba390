// Package compiled holds the workloads' structs, and their templates for
// quicktemplate, which turns a template into Go code before the program is built.
package compiled

//go:generate go run github.com/valyala/quicktemplate/qtc -skipLineComments

// A Model is the data of any workload.
type Model struct {
	Site     *Site      `json:"site"`
	User     *User      `json:"user"`
	Nav      []Link     `json:"nav"`
	Posts    []Post     `json:"posts"`
	Rows     []Row      `json:"rows"`
	Items    []Item     `json:"items"`
	Products []*Product `json:"products"`
}

// A Site is the head of a page.
type Site struct {
	Name    string `json:"name"`
	Tagline string `json:"tagline"`
}

// A User is a reader or an author.
type User struct {
	Name   string `json:"name"`
	Admin  bool   `json:"admin"`
	Member bool   `json:"member"`
}

// A Link is one entry of a menu.
type Link struct {
	Title   string `json:"title"`
	URL     string `json:"url"`
	Current bool   `json:"current"`
}

// A Post is one article of the workload page.
type Post struct {
	Title    string   `json:"title"`
	URL      string   `json:"url"`
	Author   User     `json:"author"`
	Summary  string   `json:"summary"`
	Featured bool     `json:"featured"`
	Comments int      `json:"comments"`
	Tags     []string `json:"tags"`
}

// A Row is one row of the workload table.
type Row struct {
	ID     int    `json:"id"`
	Name   string `json:"name"`
	City   string `json:"city"`
	Score  int    `json:"score"`
	Active bool   `json:"active"`
}

// An Item is one line of the workload filters.
type Item struct {
	Title string   `json:"title"`
	Note  string   `json:"note"`
	HTML  string   `json:"html"`
	Tags  []string `json:"tags"`
}

// A Product is one card of the workload shop.
type Product struct {
	ID     int      `json:"id"`
	Name   string   `json:"name"`
	Price  float64  `json:"price"`
	Stock  int      `json:"stock"`
	Sale   bool     `json:"sale"`
	Vendor Vendor   `json:"vendor"`
	Tags   []string `json:"tags"`
}

// A Vendor sells a [Product].
type Vendor struct {
	Name string `json:"name"`
	City string `json:"city"`
}
