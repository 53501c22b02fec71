package calc

import "math"

// Limits are the limits of detection and of quantification.
type Limits struct {
	LOD, LOQ float64
}

func newLimits(lod, loq float64) (Limits, error) {
	switch {
	case !allFinite(lod, loq):
		return Limits{}, ErrOutOfRange
	case lod <= 0:
		return Limits{}, ErrNotPositive
	}
	return Limits{LOD: lod, LOQ: loq}, nil
}

// BlankLimits returns LOD = mean + 3s of replicate blanks, and LOQ = 3·LOD.
// A negative mean counts as 0, or it would hide the blanks' own spread. Like
// every limit here, it cannot be estimated from results with no spread.
func BlankLimits(blanks Summary) (Limits, error) {
	return limitsAbove(blanks.Mean, blanks)
}

// HighestBlankLimits returns LOD = highest blank + 3s, and LOQ = 3·LOD. For
// blanks in groups, summarize their [GroupMeans].
func HighestBlankLimits(blanks Summary) (Limits, error) {
	_, highest, err := blanks.Range()
	if err != nil {
		return Limits{}, err
	}
	return limitsAbove(highest, blanks)
}

func limitsAbove(level float64, blanks Summary) (Limits, error) {
	sd, err := blanks.spread()
	if err != nil {
		return Limits{}, err
	}
	lod := max(level, 0) + 3*sd
	return newLimits(lod, 3*lod)
}

// EurachemLimits returns LOD = 3s₀′ and LOQ = 10s₀′, with s₀′ = s₀·√(1/n + 1/n_b)
// (Eurachem, The Fitness for Purpose of Analytical Methods). A routine result
// averages n replicates and its blank correction n_b blanks; with no
// correction, blankReplicates is 0 and the term drops out.
func EurachemLimits(low Summary, replicates, blankReplicates int) (Limits, error) {
	if replicates < 1 || blankReplicates < 0 {
		return Limits{}, ErrArgument
	}
	sd, err := low.spread()
	if err != nil {
		return Limits{}, err
	}
	share := 1 / float64(replicates)
	if blankReplicates > 0 {
		share += 1 / float64(blankReplicates)
	}
	sd *= math.Sqrt(share)
	return newLimits(3*sd, 10*sd)
}

// An MDL is a method detection limit by 40 CFR 136, appendix B, revision 2.
// Its t is one-sided at 99 %, with n − 1 degrees of freedom.
type MDL struct {
	Spiked float64 // MDL_s = t·s
	Blank  float64 // MDL_b = max(mean, 0) + t·s; 0 without blanks
	Limit  float64 // the greater of the two
}

// MethodDetectionLimit returns the [MDL] of spiked samples and method blanks.
// Pass nil where no blank gave a numerical result. The procedure asks for at
// least seven of each; the formulas need two.
func MethodDetectionLimit(spiked Summary, blanks *Summary) (MDL, error) {
	var mdl MDL
	var err error
	if mdl.Spiked, err = upperMargin(spiked); err != nil {
		return MDL{}, err
	}
	if mdl.Spiked == 0 {
		return MDL{}, ErrNoSpread
	}
	if blanks != nil {
		if mdl.Blank, err = upperMargin(*blanks); err != nil {
			return MDL{}, err
		}
		mdl.Blank += max(blanks.Mean, 0)
	}
	if mdl.Limit, err = finite(max(mdl.Spiked, mdl.Blank)); err != nil {
		return MDL{}, err
	}
	return mdl, nil
}

// upperMargin returns t(0.99, n − 1)·s.
func upperMargin(results Summary) (float64, error) {
	sd, err := results.SD()
	if err != nil {
		return 0, err
	}
	if results.N < 1 {
		return 0, ErrNotGiven
	}
	return studentCritical(0.01, float64(results.N-1)) * sd, nil
}

// CalibrationLimits applies the calibration method of DIN 32645 to a rising or
// falling line, for results that average the given number of replicates. With
// u(x) the uncertainty of a concentration x read off the line,
//
//	decision = t(1 − α)·u(0)
//	LOD      = 2·decision               (β = α)
//	LOQ      = 3·t(1 − α/2)·u(LOQ)      (k = 3)
//
// If no concentration is known to a third of itself, the last has no solution.
// The error is then [ErrNoRoot], and the other two limits are returned with it.
func CalibrationLimits(line *Curve, alpha float64, replicates int) (decision float64, limits Limits, err error) {
	if line == nil || !validAlpha(alpha) || replicates < 1 {
		return 0, Limits{}, ErrArgument
	}
	sd, err := line.ResidualSD()
	if err != nil {
		return 0, Limits{}, err
	}
	slope := math.Abs(line.coefficients[1])
	switch {
	case line.model.Degree != 1 || line.model.ThroughOrigin || line.model.Weighting != Unweighted:
		return 0, Limits{}, ErrNotPlainLine
	case slope == 0:
		return 0, Limits{}, ErrFlat
	case sd == 0:
		return 0, Limits{}, ErrNoSpread
	}
	u := func(x float64) float64 {
		return sd / slope * math.Sqrt(1/float64(replicates)+line.leverage(x))
	}
	const k = 3
	dof := float64(line.residual.DF)
	decision = studentCritical(alpha, dof) * u(0)
	if limits, err = newLimits(2*decision, 0); err != nil {
		return 0, Limits{}, err
	}
	// u² is a parabola in x, so the equation is a·x² + 2b·x = c. With a ≤ 0 it has
	// two roots or none, and the lower is where quantification starts.
	low, high := line.points.span()
	top := max(high, -low)
	factor := k * studentCritical(alpha/2, dof)
	squared := func(x float64) float64 { return factor * factor * u(x) * u(x) }
	c := squared(0)
	a, b := 1-(squared(top)+squared(-top)-2*c)/(2*top*top), (squared(-top)-squared(top))/(4*top)
	if limits.LOQ = c / (b + math.Sqrt(b*b+a*c)); !(limits.LOQ > 0) || !allFinite(limits.LOQ) {
		return decision, Limits{LOD: limits.LOD}, ErrNoRoot
	}
	return decision, limits, nil
}
