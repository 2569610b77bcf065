/**
 * What every job needs: Limits on its size, and Steps that time it, report its progress and let it
 * be cancelled. SideTask makes a value on another thread meanwhile.
 */
package io.drumfactor.engine.run;
