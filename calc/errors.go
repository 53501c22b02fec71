package calc

import "errors"

// The reasons for which a figure is absent.
var (
	// ErrTooFew means that more values, groups or levels are needed.
	ErrTooFew = errors.New("too few values")
	// ErrTooMany means that the test is not defined for so many values.
	ErrTooMany = errors.New("too many values")
	// ErrNoSpread means that the figure rests on a spread that is zero.
	ErrNoSpread = errors.New("the values have no spread")
	// ErrZeroDivisor means that the figure is relative to a mean, a reference
	// value or an uncertainty that is zero.
	ErrZeroDivisor = errors.New("the figure is relative to zero")
	// ErrNotGiven means that only a summary or an equation is known, and the
	// figure needs more.
	ErrNotGiven = errors.New("the data for this figure is not given")
	// ErrOutOfRange means a NaN, an infinity, a result that overflows, or data
	// whose largest magnitude is neither zero nor between 1e-40 and 1e40.
	ErrOutOfRange = errors.New("a number is not finite, or too large or too small")
	// ErrArgument means an impossible argument, such as a negative uncertainty
	// or columns of different lengths.
	ErrArgument = errors.New("invalid argument")
	// ErrUnbalanced means that the groups must be of one size.
	ErrUnbalanced = errors.New("the groups differ in size")
	// ErrNoReplicates means that a group or level needs repeated values.
	ErrNoReplicates = errors.New("there are no replicates")
	// ErrWeight means a weight, or an x under weights 1/x or 1/x², that is not
	// above zero.
	ErrWeight = errors.New("a weight is not a positive number")
	// ErrFlat means that the signal does not change with the concentration.
	ErrFlat = errors.New("the slope is zero")
	// ErrNoRoot means that a quadratic never reaches the signal, or reaches it
	// twice within the calibrated range, or that a line has no limit of quantification.
	ErrNoRoot = errors.New("no single concentration gives this signal")
	// ErrNotPlainLine means that the figure is defined only for an unweighted
	// straight line with an intercept.
	ErrNotPlainLine = errors.New("the curve is not an unweighted line with an intercept")
	// ErrNotPositive means that a limit comes out zero or negative.
	ErrNotPositive = errors.New("the limit is not above zero")
)
