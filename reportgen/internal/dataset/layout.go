package dataset

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A layout says how the data of a series or a calibration lie in their file.
type layout struct {
	across, noHeader bool
	dates            typed.Order
}

// keys takes the keys that `dates` goes with. It alone is content, since it says
// what the dates mean.
func (l *layout) keys(dated ...string) []*key {
	orders := []typed.Order{typed.DayFirst, typed.MonthFirst, typed.YearFirst}
	return []*key{
		own("where", FilterKey).with("file"),
		toggle("across", &l.across, false).unrecorded().with("file"), toggle("header", &l.noHeader, true).unrecorded().with("file"),
		own("decimal", ChoiceKey).offering(",", ".").with("file"),
		own("dates", ChoiceKey).offering(spelt(orders)...).with(dated...).by(func(t *table) {
			if n := t.get("dates"); n != nil {
				if i := t.oneOf(n, typed.Fold(n.Text), spelt(orders)); i >= 0 {
					l.dates = orders[i]
					t.note("dates", WordEntry, string(l.dates))
				}
			}
		}),
	}
}

// unrecorded keeps a bound key out of the content.
func (k *key) unrecorded() *key {
	read := k.read
	return k.by(func(t *table) {
		content := t.record
		t.record = &record{}
		read(t)
		t.record = content
	})
}

func (l *layout) request(t *table) sheet.Request {
	request := sheet.Request{
		Sheet: t.textOf(t.get("sheet")), Range: t.textOf(t.get("range")), Decimal: t.textOf(t.get("decimal")),
		Across: l.across, NoHeader: l.noHeader, Dates: l.dates,
	}
	if request.Decimal != "" && request.Decimal != "," && request.Decimal != "." {
		t.fail(t.get("decimal"), locales.Msg("dataset.bad_decimal"))
	}
	for _, n := range t.pairs("where") {
		request.Where = append(request.Where, t.condition(n))
	}
	if len(request.Where) > maxColumns {
		t.countCells(0, len(request.Where))
	}
	return request
}

// condition reads one member of `where`: a value, a list of them, or { not = … }.
func (t *table) condition(n *tomlfile.Node) sheet.Condition {
	c := sheet.Condition{Header: n.Key}
	values := n
	if n.Kind == tomlfile.Table && len(n.Children) == 1 && n.Find("not") != nil {
		c.Not, values = true, n.Children[0]
	}
	items := tomlfile.Items(values)
	if len(items) == 0 || len(items) > maxEntries ||
		slices.ContainsFunc(items, func(n *tomlfile.Node) bool { return n.Kind == tomlfile.Table || n.Kind == tomlfile.List }) {
		t.fail(n, locales.Msg("dataset.want_condition"))
		return c
	}
	for _, item := range items {
		value := sheet.Value{Text: item.Text, IsNumber: item.Kind == tomlfile.Number}
		if value.IsNumber && !typed.IsNumber(item.Text) { // as 1_000
			value.Text = canonical(item.Number)
		}
		c.Values = append(c.Values, value)
	}
	return c
}
