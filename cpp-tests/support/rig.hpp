// A FakeSam behind one of the transports.
#pragma once

#include <atomic>
#include <memory>
#include <thread>

#include "cnid.h"
#include "wire.hpp"

class Rig {
public:
    virtual ~Rig() = default;
    virtual cnid_status open(cnid_reader **reader) = 0;
    virtual void place(const Holder &holder) { sam.place(holder); }
    virtual void lift() { sam.lift(); }
    virtual void unplug() = 0;
    virtual void replug() = 0;
    // The status of a read while it is unplugged.
    virtual cnid_status unplugged_status() const { return CNID_ERR_NO_READER; }
    // The extras that this kind of reader can never supply.
    virtual uint32_t lacks() const { return 0; }

    FakeSam sam;
    Wire wire{sam};
};

class CallbackRig : public Rig {
public:
    cnid_status open(cnid_reader **reader) override;
    void unplug() override;
    void replug() override { plugged_ = true; }
    cnid_status unplugged_status() const override { return CNID_ERR_IO; }

private:
    std::atomic<bool> plugged_{true};
};

// A folder of our own under the system's temporary one.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    std::string path;
};

// A pseudo-terminal behind a link that keeps its name, as /dev/serial/by-id does.
class SerialRig : public Rig {
public:
    SerialRig() { plug(); }
    ~SerialRig() override { stop(); }
    cnid_status open(cnid_reader **reader) override;
    void unplug() override;
    void replug() override { plug(); }
    std::string port() const { return folder_.path + "/串口 1"; }

    std::string options = "?poll=5";
    // The device hears only what is sent at this rate.
    std::atomic<unsigned> baud{115200};

private:
    void plug();
    void stop();
    void listen();
    void speak();

    TempFolder folder_;
    int master_ = -1, slave_ = -1;
    std::atomic<bool> running_{false};
    std::thread listener_, speaker_;
};

// A serial server on a loopback port.
class TcpRig : public Rig {
public:
    TcpRig();
    ~TcpRig() override;
    cnid_status open(cnid_reader **reader) override;
    void unplug() override;
    void replug() override;
    std::string address() const { return "tcp:127.0.0.1:" + std::to_string(port_); }
    // Ends the connection once what is already queued has been sent, and goes on listening.
    void hang_up() { hangs_up_ = true; }
    // Answers no further attempt to connect, as a host behind a firewall does.
    void ignore_callers();
    int connections() const { return connections_; }

private:
    void stop();
    void serve();
    void converse(int client);

    int reservation_ = -1, socket_ = -1;
    uint16_t port_ = 0;
    std::vector<int> fillers_;
    std::atomic<bool> running_{false}, hangs_up_{false};
    std::atomic<int> connections_{0};
    std::thread thread_;
};

// How shipped builds of sdtapi depart from their manual.
enum class Build { MANUAL, HUASHI_64, HUASHI_64_MUTE_ADDRESS, JINGLUN, JINGLUN_64, ZKTECO };

// The test sdtapi library. Only one may exist at a time.
class SdkRig : public Rig {
public:
    explicit SdkRig(const std::string &name = "libsdtapi.so");
    SdkRig(const SdkRig &) = delete;
    SdkRig &operator=(const SdkRig &) = delete;
    ~SdkRig() override;
    cnid_status open(cnid_reader **reader) override;
    void unplug() override;
    void replug() override { plugged_ = true; }
    int open_ports() const;

    Build build = Build::MANUAL;
    std::atomic<int> openings{0};

private:
    static int device(int command, unsigned char *data, unsigned *len);
    std::string path_;
    void *library_;
    std::atomic<bool> plugged_{true};
};
