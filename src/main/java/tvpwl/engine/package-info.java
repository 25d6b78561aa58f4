/**
 * Internal. One run: its plan, channels, blocks and tiles. Start at {@link tvpwl.engine.Run}.
 *
 * <p>Of the public API it knows only plain values: the settings, their enums, and the exceptions.
 */
package tvpwl.engine;
