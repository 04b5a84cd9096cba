/** The ways in which an audit makes a claim meaningless, and how it judges what is then found. */
@NullMarked
package org.nasion.engine.audit;

import org.jspecify.annotations.NullMarked;
