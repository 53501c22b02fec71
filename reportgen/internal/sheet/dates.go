package sheet

import (
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// readDates gives a column its Moments, and fills its Dates if it has them.
func (t *table) readDates(c column, into *Column) {
	cells := make([]string, len(into.entries))
	for i, e := range into.entries {
		cells[i] = e.text
	}
	calendar := typed.Calendar{Order: t.request.Dates, Dated: typed.NamesDate(c.Name) || typed.NamesDate(c.Header), From1904: t.from1904}
	days := calendar.Read(cells)
	if days.Doubt >= 0 && len(t.tests) > 0 { // the rows that the filter leaves out may show the order
		if whole := t.indexOf(c.at).dates(); whole.Doubt < 0 && whole.Misfit < 0 {
			calendar.Order = whole.Order
			days = calendar.Read(cells)
		}
	}
	into.Moments = days.Moments
	switch {
	case days.Misfit >= 0 && (into.Dates != nil || t.request.Dates != ""):
		e := into.entries[days.Misfit]
		t.fault(e.row, e.column, locales.Msg("sheet.other_date_order").Text("Text", typed.Excerpt(e.text)).Text("Order", string(days.Order)))
		return
	case days.Doubt >= 0:
		e := into.entries[days.Doubt]
		t.remark("date_order", e.row, e.column, locales.Msg("finding.at_cell").Nested("Finding", days.Query(cells)))
	}
	if into.Dates != nil {
		t.fillDates(into)
	}
}

// fillDates reads the dates day first where they all allow it, and otherwise as the column shows.
func (t *table) fillDates(c *Column) {
	dayFirst := t.request.Dates != typed.MonthFirst
	for i := 0; i < len(c.entries) && dayFirst; i++ {
		var err error
		c.Dates[i], err = c.entries[i].day()
		dayFirst = err == nil
	}
	for i := 0; i < len(c.entries) && !dayFirst; i++ {
		if e := c.entries[i]; c.Moments == nil || c.Moments[i].IsZero() {
			t.fault(e.row, e.column, locales.Msg("typed.impossible_date").Text("Text", typed.Excerpt(e.text)))
		} else {
			c.Dates[i] = c.Moments[i].Truncate(24 * time.Hour)
		}
	}
}
