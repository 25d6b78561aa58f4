/**
 * The windowed Fourier transform of a plane, a row of windows at a time, with each coefficient's
 * power in units of the noise. Start at {@link tvpwl.auto.pilot.fourier.Spectra}. Internal.
 */
package tvpwl.auto.pilot.fourier;
