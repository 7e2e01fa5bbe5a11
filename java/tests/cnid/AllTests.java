package cnid;

import org.junit.runner.RunWith;
import org.junit.runners.Suite;

/** They run in the checkout's folder. */
@RunWith(Suite.class)
@Suite.SuiteClasses({
    CasesTest.class, ValuesTest.class, TextTest.class, ChipTest.class, ReaderTest.class,
    CancelTest.class, StreamsTest.class, WatcherTest.class, DriftTest.class,
})
public class AllTests { }
