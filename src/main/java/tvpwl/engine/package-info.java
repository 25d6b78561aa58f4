/**
 * Carries out a plan: solves blocks and tiles within the memory and threads, writes the outputs,
 * and reviews them. Start at {@link tvpwl.engine.Run}. Internal.
 */
package tvpwl.engine;
