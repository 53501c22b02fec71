package typed

import (
	"fmt"
	"strings"
	"testing"
)

func daysOf(c Calendar, cells string) string {
	days := c.Read(strings.Split(cells, "|"))
	var parts []string
	for _, m := range days.Moments {
		if m.IsZero() {
			parts = append(parts, "-")
		} else {
			parts = append(parts, strings.TrimSuffix(m.Format("2006-01-02 15:04"), " 00:00"))
		}
	}
	if days.Doubt >= 0 {
		parts = append(parts, fmt.Sprint("doubt ", days.Doubt))
	}
	if days.Misfit >= 0 {
		parts = append(parts, fmt.Sprint("misfit ", days.Misfit))
	}
	return strings.Join(parts, "|")
}

func TestSpellingsOfOneDay(t *testing.T) {
	for want, spellings := range map[string]string{
		"2026-03-21": "21/03/26|21.03.26|21-3-2026|2026/3/21|3/21/26|21-mar-26|21-Mar.-2026|21MAR2026|March 21st, 2026|2026-Mar-21|" +
			"sábado, 21 de marzo de 2026|21 Μαρ 2026|Σάββατο, 21 Μαρτίου 2026|Sat 21/03/2026",
		"2026-03-21 14:05": "21/03/26 14:05|21-mar-26 2:05 p. m.|3/21/2026 2:05:09 PM|21/3/2026 2:05 μ.μ.|2026-03-21T14:05:00+02:00|" +
			"2026-03-21T14:05:00.123Z|Sat Mar 21 14:05:00 2026|14:05 21/03/2026|21.03.2026 14.05|21/03/2026, 14h05|21/03/26 - 14:05 h",
		"2026-03-21 00:05": "3/21/26 12:05 AM|21/3/26 12:05\u202fa.\u00a0m.",
		"2026-06-02":       "2-Ιουν-26|mar, 2 jun 2026",
		"2026-07-02":       "2-Ιουλ-26",
		"2026-05-02":       "2 Μαΐου 2026|2-Μαϊ-26",
		"1998-12-31":       "31-dic-98|31/12/98",
		"":                 "Day 1|1:10|10:30|mar-26|1.2.10|Set 1-10|31/02/26|46084|Río 21 mar 26|1/2/3|21/03-26|Lot 21/03/26",
	} {
		for text := range strings.SplitSeq(spellings, "|") {
			if got := daysOf(Calendar{}, text); got != want {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestOrderOfDayAndMonth(t *testing.T) {
	for _, c := range []struct {
		calendar    Calendar
		cells, want string
	}{
		{Calendar{}, "2/3/26|13/3/26", "2026-03-02|2026-03-13"},
		{Calendar{}, "3/2/26|3/13/26", "2026-03-02|2026-03-13"},
		{Calendar{}, "3/3/26|4/3/26", "2026-03-03|2026-03-04|doubt 1"},
		{Calendar{}, "3/2/2026 1:20 PM", "2026-03-02 13:20|doubt 0"},
		{Calendar{}, "2/3/2026 1:20 p. m.", "2026-03-02 13:20|doubt 0"},
		{Calendar{}, "2/3/2026 1:20 PM|13/3/2026 1:20 PM", "2026-03-02 13:20|2026-03-13 13:20"},
		{Calendar{}, "26-03-02|26-03-05", "2026-03-02|2026-03-05|doubt 0"},
		{Calendar{}, "13/3/26|3/14/26|4/3/26", "2026-03-13|2026-03-14|2026-03-04|doubt 2|misfit 1"},
		{Calendar{Order: MonthFirst}, "3/2/26|repeat", "2026-03-02|-"},
		{Calendar{Order: MonthFirst}, "13/2/26", "2026-02-13|misfit 0"},
		// 2026-01-01 is 126 years of 365 days and 31 leap days after 1900-01-01, which counts as day 2.
		{Calendar{Dated: true}, "46023|46023,75|20260102|3", "2026-01-01|2026-01-01 18:00|2026-01-02|-"},
		{Calendar{Dated: true, From1904: true}, "44561", "2026-01-01"},
		{Calendar{}, "2026-01-01|46023", "2026-01-01|2026-01-01"},
	} {
		if got := daysOf(c.calendar, c.cells); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestLabel(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"Día 1", "DIA1", true}, {"Νίκος", "ΝΙΚΟΣ", true}, {"21-mar 10:30", "21 Mar 11:00", true},
		{"1 12", "11 2", false}, {"Dilution 1:10", "Dilution 1:20", false}, {"21/03 10:30", "22/03 10:30", false},
	} {
		if (Label(c.a) == Label(c.b)) != c.same {
			t.Errorf("%q gives %q, and %q gives %q", c.a, Label(c.a), c.b, Label(c.b))
		}
	}
}

func TestTimestampsOfInstruments(t *testing.T) {
	const spellings = "2026-03-21 10:05:11 GMT+2|21/03/2026 10:05 UTC-3|21/03/26 10:05 (UTC+01:00)|21.03.26 10:05 CET|2026-03-21_10-05-11|" +
		"20260321_1005|20260321T100511Z|20260321 10:05|20260321100511|21MAR2026:10:05:00|21-03-2026_10.05"
	for text := range strings.SplitSeq(spellings, "|") {
		if got := daysOf(Calendar{Dated: true}, text); got != "2026-03-21 10:05" {
			t.Errorf("%q: got %q", text, got)
		}
	}
	for _, c := range []struct {
		calendar    Calendar
		cells, want string
	}{
		{Calendar{}, "20260321_0001|20260321_0002", ""}, // runs, for all that shows
		{Calendar{}, "04/03/2026 10:05 Europe/Athens", "2026-03-04|doubt 0"},
		{Calendar{Stored: true}, "2026-12-03|13/03/2026", "2026-12-03|2026-03-13|doubt 0"},
		{Calendar{Stored: true}, "2026-03-12|2026-03-14|13/03/2026", "2026-03-12|2026-03-14|2026-03-13"},
	} {
		if got := daysOf(c.calendar, c.cells); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

// FuzzDays requires a moment of every cell that [Date] reads, whatever time follows it.
func FuzzDays(f *testing.F) {
	for _, seed := range []string{"2026-03-02 10:05:11 GMT+2", "21 de marzo de 2026|46102,5", "20260321_1005|21MAR2026:10:05:00", "2026-12-03|13/03/2026 2:05 PM"} {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		cells := strings.Split(text, "|")
		days := Calendar{Order: []Order{"", DayFirst, MonthFirst, YearFirst}[flags%4], Dated: flags&4 != 0, Stored: flags&8 != 0}.Read(cells)
		if days.Doubt >= 0 && days.Query(cells).Error() == "" {
			t.Error("a doubt has no words")
		}
		for i, cell := range cells {
			Label(cell)
			if _, err := Date(WithoutTime(cell)); err == nil && cell == Trim(cell) && (days.Moments == nil || days.Moments[i].IsZero()) {
				t.Errorf("%q has no moment", cell)
			}
		}
	})
}
