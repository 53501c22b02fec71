package assess

import (
	"errors"
	"math"
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Limits are the limits of detection and of quantification.
type Limits struct {
	Reading
	Source *dataset.Limits

	Blank, Spread               float64 // the mean or highest blank, and the s, that the limits rest on
	Replicates, BlankReplicates int
	Alpha                       float64
	MDL                         calc.MDL
	Blanks                      *Series // of the MDL; may be nil
	BlankRank                   int     // of the blank that is MDL_b, where some were not detected
	Routine                     float64 // s₀′
	Applies                     Interval
	curve                       *Calibration // that the results were read from; may be nil
}

func (e *engine) computeLimits(source *dataset.Limits) *Limits {
	l := &Limits{
		Reading: e.reading(&source.Table, source.Series), Source: source,
		Replicates:      e.count(source.Name(), source.Replicates, e.count("method", e.dataset.Method.Replicates, 1)),
		BlankReplicates: e.count(source.Name(), source.BlankReplicates, 0),
		Alpha:           e.numberOr(source.Name(), source.Alpha, 0.01),
	}
	l.Applies = e.interval(source.Name(), source.Range)
	l.omit(locales.Msg("absent.other_approach"), "decision_limit")
	if l.Series != nil {
		l.curve = l.Series.Curve
	}
	switch {
	case source.Calibration != nil:
		e.limitsFromCalibration(l)
	case l.Series == nil:
		return l
	case source.Approach == dataset.ByEPA:
		e.limitsByEPA(l)
	default:
		l.record(e.fromBlanks(l))
	}
	if _, ok := l.Value("lod"); !ok {
		e.notComputable(l.Table, "lod")
	} else if _, ok := l.Value("loq"); !ok && source.Calibration != nil {
		e.notComputable(l.Table, "loq")
	}
	return l
}

func (l *Limits) record(limits calc.Limits, err error) {
	l.try("lod")(limits.LOD, err)
	l.try("loq")(limits.LOQ, err)
}

func (e *engine) fromBlanks(l *Limits) (limits calc.Limits, err error) {
	s, approach := l.Series, l.Source.Approach
	basis, err := s.summary()
	if approach == dataset.ByBlankMax && len(s.groupedResults()) > 1 {
		basis, err = s.groupMeans()
	} else if err == nil && s.Design != Independent {
		basis, err = s.asSingleResults(basis)
	}
	if err != nil {
		return limits, err
	}
	level := basis.Mean
	if l.Spread, err = basis.SD(); err == nil && approach == dataset.ByBlankMax {
		_, level, err = basis.Range()
	}
	if err != nil {
		return limits, err
	}
	if approach != dataset.ByEurachem {
		l.Blank, limits, err = e.rules.blankLimits(level, basis)
		return limits, err
	}
	routine, err := s.routine(max(l.Replicates, 1), l.BlankReplicates)
	if l.Routine = routine.S; err != nil {
		return limits, err
	}
	basis, _ = basis.WithSD(routine.S)
	return calc.EurachemLimits(basis, 1, 0)
}

// asSingleResults gives a summary the spread of one result, by the series' design.
func (s *Series) asSingleResults(summary calc.Summary) (calc.Summary, error) {
	spread, err := s.single()
	if err != nil {
		return summary, err
	}
	if s.Design == Samples {
		summary.N = int(spread.DOF) + 1
	}
	return summary.WithSD(spread.S)
}

// limitsAbove returns the limits above a blank level, which counts as at least 0.
func limitsAbove(level float64, blanks calc.Summary) (float64, calc.Limits, error) {
	blanks.Mean = level
	limits, err := calc.BlankLimits(blanks)
	return max(level, 0), limits, err
}

// limitsByEPA follows 40 CFR 136, appendix B. The procedure spreads its results
// over three batches and prescribes their plain s, so runs change nothing here.
func (e *engine) limitsByEPA(l *Limits) {
	describe := func(s *Series) (calc.Summary, error) {
		summary, err := s.summary()
		if err == nil && s.Design == Samples {
			return s.asSingleResults(summary)
		}
		return summary, err
	}
	var numerical *calc.Summary
	spiked, err := describe(l.Series)
	conversion := 1.0
	if l.Blanks = e.series(l.Source.Blanks); l.Blanks != nil {
		conversion = e.into(l.Table, l.Blanks.Unit)
	}
	if l.Blanks != nil && l.Blanks.Undetected == 0 && err == nil {
		var blanks calc.Summary
		blanks, err = describe(l.Blanks)
		if sd, fault := blanks.SD(); fault == nil {
			blanks, _ = calc.Summary{N: blanks.N, Mean: blanks.Mean * conversion}.WithSD(sd * conversion)
		}
		numerical = &blanks
	}
	if err == nil {
		l.MDL, err = calc.MethodDetectionLimit(spiked, numerical)
	}
	if err == nil && l.Blanks != nil && l.Blanks.Undetected > 0 {
		l.MDL.Blank, l.BlankRank = l.Blanks.highBlank()
		l.MDL.Blank = scaled(l.MDL.Blank, conversion)
		l.MDL.Limit = max(l.MDL.Spiked, l.MDL.Blank)
	}
	l.try("lod")(l.MDL.Limit, err)
	l.omit(locales.Msg("absent.other_approach"), "loq")
}

// highBlank returns MDL_b of blanks of which some were not detected: the highest
// or, of more than 100, that of rank 0.99·n, with the undetected ones ranked
// lowest. The rank is 0 if that blank is undetected too.
func (s *Series) highBlank() (value float64, rank int) {
	const fewestForPercentile = 101
	if rank = len(s.Kept) + s.Undetected; rank >= fewestForPercentile {
		rank = int(math.Round(99 * float64(rank) / 100))
	}
	if rank <= s.Undetected {
		return 0, 0
	}
	return slices.Sorted(slices.Values(s.Kept))[rank-s.Undetected-1], rank
}

func (e *engine) limitsFromCalibration(l *Limits) {
	l.curve = e.calibration(l.Source.Calibration)
	l.Unit = l.curve.Unit
	decision, limits, err := 0.0, calc.Limits{}, l.curve.fault
	if err == nil {
		decision, limits, err = e.rules.calibrationLimits(l.curve.curve, l.Alpha, l.Replicates)
	}
	if errors.Is(err, calc.ErrNoRoot) {
		l.set("decision_limit", decision)
		l.set("lod", limits.LOD)
		l.omit(locales.Msg("absent.no_quantification"), "loq")
		return
	}
	l.try("decision_limit")(decision, err)
	l.record(limits, err)
}
