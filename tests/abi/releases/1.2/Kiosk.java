import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

import cnid.Card;
import cnid.CardListener;
import cnid.CardReading;
import cnid.CardWatcher;
import cnid.CnidException;

/** Usage: Kiosk [ADDRESS]. Shows the first holder, and ends. */
public class Kiosk {
    public static void main(String[] args) throws InterruptedException {
        String address = args.length > 0 ? args[0] : "sim:foreign-2023";
        // With a window, pass SwingUtilities::invokeLater or Platform::runLater instead.
        ExecutorService screen = Executors.newSingleThreadExecutor();
        CountDownLatch shown = new CountDownLatch(1);
        try (CardWatcher watcher = new CardWatcher(address, screen)) {
            watcher.addListener(new CardListener() {
                @Override
                public void onCardRead(CardReading reading) {
                    Card card = reading.getCard();
                    System.out.println(card.getName() + " " + card.numbers());
                    if (card.isSuspect()) {
                        System.out.println("A person should look at this card: " + card.getWarnings());
                    }
                    reading.close();
                    shown.countDown();
                }

                @Override
                public void onCardLifted() {
                    System.out.println("(clear the screen)");
                }

                @Override
                public void onFault(CnidException failure) {
                    System.out.println(failure.getStatus() + ": " + failure.getMessage());
                }
            });
            watcher.start();
            shown.await();
        } finally {
            screen.shutdown();
        }
    }
}
