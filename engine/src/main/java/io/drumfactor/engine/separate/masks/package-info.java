/**
 * The learned correction of separate's masks. Clues describe how the NMFD shared out a mixture
 * among its MaskSources, and the MaskNetwork answers with better shares: Context looks at whole
 * frames, and then Cells at each cell. All of it is in the MaskBands, whatever the sample rate.
 */
package io.drumfactor.engine.separate.masks;
