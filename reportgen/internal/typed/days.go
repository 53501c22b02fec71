package typed

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
)

// An Order is that of the parts of a date written in digits.
type Order string

// The orders, as a dataset names them.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
	YearFirst  Order = "ymd"
)

// A Calendar says how to read a column that may hold dates.
type Calendar struct {
	Order    Order // empty to go by the cells
	Dated    bool  // the column's name says that it holds dates, so 46084 is one
	From1904 bool  // serial numbers count from 1904, as in some workbooks
	Stored   bool  // the cells are a workbook's, so 2026-03-02 is what a program made of the typing
}

// Days is what a column's cells mean as dates.
type Days struct {
	Moments []time.Time // in UTC, with the time of day; zero for a cell that is no date, and nil if none is
	Order   Order
	Doubt   int // a cell that is another day in another order, where nothing proves the order; or -1
	Misfit  int // a cell that is a date only in another order; or -1

	Unstored string // a date that stayed text, if that is why a stored one is in doubt
}

// Read finds the dates among a column's cells: in digits, with a month's name in
// English, Spanish or Greek, or as a spreadsheet's serial number.
func (c Calendar) Read(cells []string) Days {
	days := Days{Order: c.Order, Doubt: -1, Misfit: -1}
	stamps := c.stamps(cells)
	proven := c.Order != ""
	if !proven {
		days.Order, proven = orderOf(stamps)
	}
	set := func(i int, moment time.Time) {
		if days.Moments == nil {
			days.Moments = make([]time.Time, len(cells))
		}
		days.Moments[i] = moment
	}
	for i, s := range stamps {
		if s == nil {
			continue
		}
		day, ok := s.day(days.Order)
		other, differs := s.otherDay(days.Order, day)
		switch {
		case ok:
			set(i, day.Add(s.clock))
			if differs && !proven && days.Doubt < 0 {
				days.Doubt = i
			}
		case differs:
			set(i, other.Add(s.clock))
			if days.Misfit < 0 {
				days.Misfit = i
			}
		}
	}
	if c.Stored && days.Doubt < 0 {
		days.doubtStored(cells, stamps)
	}
	if c.Dated || days.Moments != nil {
		for i, cell := range cells {
			if moment, ok := c.numberedDay(cell); ok {
				set(i, moment)
			}
		}
	}
	return days
}

// doubtStored knows the work of a program that expects the other order: it leaves
// 13/03/2026 as text, and stores 12/03/2026 as 3 December.
func (d *Days) doubtStored(cells []string, stamps []*stamp) {
	swappable, text := -1, ""
	for i, s := range stamps {
		switch {
		case s == nil:
		case !s.settled && max(s.parts[0], s.parts[1]) > 12:
			text = cells[i]
		case !s.settled || !IsDate(cells[i]):
		case s.parts[2] > 12:
			return
		case swappable < 0 && s.parts[1] != s.parts[2] && d.Moments != nil:
			swappable = i
		}
	}
	if swappable >= 0 && text != "" {
		d.Doubt, d.Unstored = swappable, text
	}
}

// stamps has nil for each cell that is not written as a date.
func (c Calendar) stamps(cells []string) []*stamp {
	stamps := make([]*stamp, len(cells))
	plain := c.Dated || c.Order != ""
	for i, cell := range cells {
		if i > 0 && cell == cells[i-1] {
			stamps[i] = stamps[i-1]
		} else if s, ok := parseStamp(cell); ok {
			stamps[i], plain = &s, plain || !s.codeLike
		}
	}
	if !plain {
		return nil
	}
	return stamps
}

// otherDay returns a day other than the given one that the stamp is in another order.
func (s stamp) otherDay(order Order, day time.Time) (time.Time, bool) {
	for _, other := range []Order{DayFirst, MonthFirst} {
		if d, ok := s.day(other); ok && other != order && !d.Equal(day) {
			return d, true
		}
	}
	return time.Time{}, false
}

// orderOf returns the order that a column's dates prove, or else the likeliest.
func orderOf(stamps []*stamp) (order Order, proven bool) {
	var dayFirst, monthFirst, american bool
	open := slices.DeleteFunc(slices.Clone(stamps), func(s *stamp) bool { return s == nil || s.settled })
	for _, s := range open {
		_, asDay := s.day(DayFirst)
		_, asMonth := s.day(MonthFirst)
		dayFirst, monthFirst, american = dayFirst || asDay && !asMonth, monthFirst || asMonth && !asDay, american || s.american
	}
	switch {
	case dayFirst && startsWithYear(open):
		return YearFirst, false
	case monthFirst && !dayFirst:
		return MonthFirst, true
	case dayFirst:
		return DayFirst, !monthFirst
	case american:
		return MonthFirst, false
	}
	return DayFirst, false
}

// startsWithYear knows 26-03-02, 26-03-05, 26-03-09: days of one year, which day
// first would put years apart.
func startsWithYear(stamps []*stamp) bool {
	differ := false
	for _, s := range stamps {
		if _, ok := s.day(YearFirst); !ok || !s.short || s.parts[0] != stamps[0].parts[0] {
			return false
		}
		differ = differ || s.parts[2] != stamps[0].parts[2]
	}
	return differ
}

// numberedDay reads a spreadsheet's serial number, or 20260321 with or without its time, from 1990 to 2099.
func (c Calendar) numberedDay(text string) (time.Time, bool) {
	digits, fraction, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	if !allDigits(digits + fraction) {
		return time.Time{}, false
	}
	var moment time.Time
	switch {
	case len(digits) == len("46084"):
		serial, _ := strconv.ParseFloat(digits+"."+fraction, 64)
		if c.From1904 {
			serial += 1462
		}
		moment = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC).Add(time.Duration(math.Round(serial*86400)) * time.Second)
	case len(text) == len("20260321"), len(text) == len("20260321100511"):
		moment, _ = time.Parse("20060102150405"[:len(text)], text)
	}
	return moment, moment.Year() >= 1990 && moment.Year() <= 2099
}

var dateWords = []string{"date", "datetime", "day", "timestamp", "fecha", "dia", "ημερομηνια", "ημ", "ημερ", "ημερα"}

// NamesDate reports whether a column's name or header announces dates.
func NamesDate(name string) bool {
	return slices.ContainsFunc(runs(foldWords(name)), func(word string) bool {
		return slices.Contains(dateWords, word) || strings.HasPrefix(word, "fecha")
	})
}

// Label is [Fold] for the name of a group. It keeps "1 12" apart from "11 2",
// and drops the time from a date without a year.
func Label(text string) string {
	if s, ok := parseStamp(text); ok {
		if year, month, day := s.fields(DayFirst); year == 0 {
			return fmt.Sprint(day, "/", month)
		}
	}
	var label strings.Builder
	afterDigit := false
	for word := range strings.FieldsSeq(foldWords(text)) {
		if afterDigit && allDigits(word[:1]) {
			label.WriteByte(' ')
		}
		label.WriteString(word)
		afterDigit = allDigits(word[len(word)-1:])
	}
	return label.String()
}

// foldWords is [Fold] with one space left between words.
func foldWords(text string) string {
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = Fold(word)
	}
	return strings.Join(words, " ")
}

// Query says how the cell in doubt was read, and how to settle it.
func (d Days) Query(cells []string) locales.Message {
	day := d.Moments[d.Doubt]
	m := locales.Msg("finding.date_order").Text("Text", Excerpt(cells[d.Doubt])).Text("Order", string(d.Order))
	if d.Unstored != "" {
		m = locales.Msg("finding.date_order_stored").Text("Text", Excerpt(d.Unstored))
	}
	return m.Int("Day", day.Day()).Int("Month", int(day.Month())).Text("Year", strconv.Itoa(day.Year()))
}
