package assess

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A Series is measured data with its results.
type Series struct {
	*Table
	Source     *dataset.Series
	Curve      *Calibration // turns signals into results; may be nil
	Rows       []Row        // empty for a summary
	Kept       []float64    // the results that are not excluded
	Groups     []Group
	Design     Design
	Undetected int // censored blanks or unspiked results, which count in n and are not among Kept

	Constants map[string]float64 // the readings typed as a formula, by column
	Assorted  bool               // the results are no replicates of one sample
}

// NearZero reports whether the mean lies within 3 s of zero, as that of blanks
// does. An RSD then says more of the mean than of the scatter.
func (s *Series) NearZero() bool {
	mean, _ := s.Value("mean")
	sd, _ := s.Value("s")
	return math.Abs(mean) < 3*sd
}

// A Row is one replicate. Only an excluded or a censored one can lack a result.
type Row struct {
	Signal, Result float64 // they differ where a calibration stands between them
	HasResult      bool
	Group          int // index into Groups
	Exclusion      *dataset.Exclusion
}

// kept reports whether the row's result is among [Series.Kept].
func (r Row) kept() bool { return r.HasResult && r.Exclusion == nil }

// A Group is the kept results of one day, run or analyst. It may have none.
type Group struct {
	Source dataset.Group
	Kept   []float64
	Mean   float64
}

func (e *engine) series(source *dataset.Series) *Series {
	if source == nil {
		return nil
	}
	return e.study(source).(*Series)
}

func (e *engine) computeSeries(source *dataset.Series) *Series {
	s := &Series{Source: source, Assorted: e.assorted[source] || source.OfSamples}
	unit := source.Unit
	if curve := source.Calibration; curve != nil {
		if unit = cmp.Or(unit, curve.Unit); !curve.Waits {
			s.Curve = e.calibration(curve)
		}
	}
	if s.Table = e.newTable(&source.Table, unit); source.Unitless && source.Calibration == nil {
		s.Unit = ""
	}
	if nominal, ok := e.quantity(s.Table, source.Nominal); ok {
		s.setTyped("nominal", nominal)
	}
	if source.Waits || source.Unusable || s.Curve != nil && s.Curve.EmptyFile != "" {
		why := locales.Msg("absent.censored")
		if source.Waits {
			why = locales.Msg("absent.awaited")
		} else if !source.Unusable {
			why = locales.Msg("absent.figure").Text("Name", s.Curve.Name()).Nested("Why", locales.Msg("absent.no_data"))
		}
		s.omit(why, dataset.Figures(s.Kind)...)
		s.Rows = unreadRows(source)
		s.gather(e.rules.groups(source))
		return s
	}
	if source.Rows == 0 {
		e.takeSummary(s)
		return s
	}
	e.readRows(s)
	s.gather(e.rules.groups(source))
	s.Design = e.rules.design(s)
	if s.describe(); s.Undetected == 0 {
		e.testDistribution(s)
	}
	e.reviewSheet(s.Table, source.Sheet)
	return s
}

func (e *engine) takeSummary(s *Series) {
	mean, hasMean := e.quantity(s.Table, s.Source.Mean)
	mean += e.nudge.level * halfStep(s.Source.Mean)
	if n := e.count(s.Name(), s.Source.N, 0); n > 0 {
		s.setTyped("n", float64(n))
	}
	if hasMean {
		s.setTyped("mean", mean)
	}
	if sd, ok := e.quantity(s.Table, s.Source.S); ok {
		sd += e.nudge.scale * min(halfStep(s.Source.S), cmp.Or(halfStep(s.Source.Mean), sd))
		if sd < 0 {
			e.problems.Add(s.Source.S.At, s.Name(), locales.Msg("assess.negative").Exact("Value", sd))
		}
		s.setTyped("s", sd)
		s.try("rsd")(calc.RSD(sd, mean))
	}
	s.omit(locales.Msg("absent.summary_only"), "min", "max", "grubbs", "grubbs_critical", "shapiro_w", "shapiro_p")
}

// unreadRows returns rows that know only whether they are excluded.
func unreadRows(source *dataset.Series) []Row {
	rows := make([]Row, source.Rows)
	for i := range source.Exclusions {
		rows[source.Exclusions[i].Row].Exclusion = &source.Exclusions[i]
	}
	return rows
}

// readRows turns each row of readings into a result.
func (e *engine) readRows(s *Series) {
	source := s.Source
	s.Rows = unreadRows(source)
	signal, fromCurve := e.signalOf(s), 1.0
	if s.Curve != nil {
		fromCurve = e.into(s.Table, s.Curve.Unit)
	}
	const mostReported = 5
	failures := 0
	for i := range s.Rows {
		row := &s.Rows[i]
		if _, censored := source.CensoredIn(i); censored {
			if row.Exclusion == nil {
				s.Undetected++
			}
			continue
		}
		var err error
		row.Signal, err = signal(i)
		if row.Result = row.Signal; err == nil && s.Curve != nil {
			row.Result, err = s.Curve.invert(row.Signal)
			row.Result *= fromCurve
		}
		row.HasResult = err == nil
		if err != nil && row.Exclusion == nil && failures < mostReported {
			failures++
			e.problems.Add(s.At, s.Name(), locales.Msg("assess.row_undefined").Int("Row", i+1).Nested("Why", reason(err)))
		}
	}
}

// signalOf returns what gives a row's value before any calibration.
func (e *engine) signalOf(s *Series) func(row int) (float64, error) {
	source, columns := s.Source, map[string][]float64{}
	s.Constants = map[string]float64{}
	for _, c := range source.Columns {
		columns[c.Name] = c.Numbers
		if c.Formula.Set {
			s.Constants[c.Name] = e.numberOr(source.Name(), c.Formula, 1)
			columns[c.Name] = slices.Repeat([]float64{s.Constants[c.Name]}, source.Rows)
		}
	}
	figures := scope(e.figure)
	if s.Curve == nil {
		figures = e.inUnit(s.Unit, dataset.Number{Formula: source.Formula, At: s.At}, s.Name(), figures)
	}
	return func(row int) (float64, error) {
		names := func(name string) (float64, error) {
			if column := columns[name]; column != nil {
				return column[row], nil
			}
			return figures(name)
		}
		if source.Formula == nil {
			return names("value")
		}
		return evaluateFormula(source.Formula, names)
	}
}

// gather sorts the kept results into their groups.
func (s *Series) gather(groups []dataset.Group) {
	for _, row := range s.Rows {
		if row.kept() {
			s.Kept = append(s.Kept, row.Result)
		}
	}
	for g, source := range groups {
		group := Group{Source: source}
		for _, i := range source.Rows {
			s.Rows[i].Group = g
			if s.Rows[i].kept() {
				group.Kept = append(group.Kept, s.Rows[i].Result)
			}
		}
		if summary, err := calc.Summarize(group.Kept); err == nil {
			group.Mean = summary.Mean
		}
		s.Groups = append(s.Groups, group)
	}
}

func (s *Series) describe() {
	s.set("n", float64(len(s.Kept)+s.Undetected))
	summary, err := calc.Summarize(s.Kept)
	if s.Undetected > 0 {
		s.omit(locales.Msg("absent.censored"), dataset.Figures(s.Kind)...)
		if _, highest, err := summary.Range(); err == nil {
			s.set("max", highest)
		}
		return
	}
	if err != nil {
		s.omit(reason(err), "mean", "s", "rsd", "min", "max")
		return
	}
	s.set("mean", summary.Mean)
	if s.Design == Samples {
		pooled, err := s.single()
		s.try("s")(pooled.S, err)
		s.try("rsd")(s.singleRSD())
	} else {
		s.try("s")(summary.SD())
		s.try("rsd")(summary.RSD())
	}
	lowest, highest, err := summary.Range()
	s.try("min")(lowest, err)
	s.try("max")(highest, err)
}

// summary describes the series to calc, from its results or its typed figures.
func (s *Series) summary() (calc.Summary, error) {
	if len(s.Rows) > 0 {
		return calc.Summarize(s.Kept)
	}
	mean, ok := s.Value("mean")
	if !ok {
		return calc.Summary{}, calc.ErrNotGiven
	}
	n, _ := s.Value("n")
	summary := calc.Summary{N: int(math.Round(n)), Mean: mean}
	if sd, ok := s.Value("s"); ok {
		return summary.WithSD(sd)
	}
	return summary, nil
}

// groupedResults returns the groups that still hold results.
func (s *Series) groupedResults() [][]float64 {
	var groups [][]float64
	for _, g := range s.Groups {
		if len(g.Kept) > 0 {
			groups = append(groups, g.Kept)
		}
	}
	return groups
}
