import android.app.Activity;
import android.app.PendingIntent;
import android.content.Intent;
import android.hardware.usb.UsbDevice;
import android.hardware.usb.UsbDeviceConnection;
import android.hardware.usb.UsbManager;

import cnid.CardListener;
import cnid.CardWatcher;
import cnid.CnidException;
import cnid.Reader;

/** Extend it with your screen, which hears the cards as a CardListener. */
public abstract class KioskActivity extends Activity implements CardListener {
    private Reader reader;
    private String askedFor;

    // It runs again when the user has answered the request for permission.
    @Override
    protected void onResume() {
        super.onResume();
        UsbManager usb = (UsbManager) getSystemService(USB_SERVICE);
        for (UsbDevice device : usb.getDeviceList().values()) {
            if (device.getVendorId() == 0x0400 && device.getProductId() == 0xC35A) {
                if (usb.hasPermission(device)) {
                    watch(usb.openDevice(device));
                } else if (!device.getDeviceName().equals(askedFor)) {
                    askedFor = device.getDeviceName();
                    Intent answer = new Intent("USB_PERMISSION").setPackage(getPackageName());
                    int flags = PendingIntent.FLAG_IMMUTABLE;
                    usb.requestPermission(device, PendingIntent.getBroadcast(this, 0, answer, flags));
                }
                return;
            }
        }
    }

    private void watch(UsbDeviceConnection connection) {
        if (connection == null) {
            return; // It has just been unplugged.
        }
        try {
            reader = Reader.open("usb:?fd=" + connection.getFileDescriptor());
            CardWatcher watcher = new CardWatcher(reader, this::runOnUiThread);
            watcher.addListener(this);
            watcher.start();
        } catch (CnidException failure) {
            onFault(failure);
        } finally {
            connection.close(); // cnid has its own duplicate.
        }
    }

    @Override
    protected void onPause() {
        if (reader != null) {
            reader.close(); // This also stops the watcher.
        }
        onCardLifted(); // Nobody watches the card now, so clear the screen.
        super.onPause();
    }
}
