/**
 * Reads, parses and checks the four Chinese ID documents.
 *
 * <p>Start with {@link cnid.CardWatcher} or {@link cnid.Reader} at a kiosk, {@link cnid.Card#parse}
 * if your reader's SDK gives you the 256 bytes, and {@link cnid.IdNumber} and {@link cnid.Names} on
 * a server. These rules hold everywhere:
 *
 * <ul>
 *   <li>A failure is an unchecked {@link cnid.CnidException}.
 *   <li>A null string or array is an empty one.
 *   <li>A date is a string such as "1980-01-31", which {@code LocalDate.parse} takes.
 *   <li>No exception and no {@code toString} holds personal data.
 *   <li>Any thread may make any call. Only a {@link cnid.Chip} and a {@link cnid.CardBuilder} need
 *       a lock if you share them.
 * </ul>
 */
package cnid;
