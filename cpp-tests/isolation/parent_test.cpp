// The program around the host: how it finds one, what it keeps, and what is left when it is killed.
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <unistd.h>

#include "checks.hpp"
#include "vendor.hpp"

using Words = std::vector<std::string>;

static std::vector<char *> pointers(Words &words) {
    std::vector<char *> list;
    for (std::string &word : words) list.push_back(word.data());
    list.push_back(nullptr);
    return list;
}

// Runs parent.c, in `home`, which is its temporary folder and its PATH too.
class Parent : public testing::Test {
protected:
    void start(Words words) {
        words.insert(words.begin(), program);
        Words environment = {"CNID_LIBRARY=" + cnid, "TMPDIR=" + home.string(),
                             "PATH=" + home.string(), "PCSCLITE_CSOCK_NAME=" + output,
                             "ASAN_OPTIONS=detect_leaks=0"};
        int ends[2];
        ASSERT_EQ(pipe2(ends, O_CLOEXEC), 0);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addchdir_np(&actions, home.c_str());
        posix_spawn_file_actions_adddup2(&actions, ends[0], 0);
        posix_spawn_file_actions_addopen(&actions, 1, output.c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                         0600);
        EXPECT_EQ(posix_spawn(&id, program.c_str(), &actions, nullptr, pointers(words).data(),
                              pointers(environment).data()),
                  0);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[0]);
        inputs.push_back(ends[1]);
    }
    std::string run(const Words &words) {
        start(words);
        int status = -1;
        EXPECT_EQ(waitpid(id, &status, 0), id);
        EXPECT_EQ(status, 0);
        return contents(output);
    }
    void expect_a_kill_to_end_the_host(const Vendor &vendor) {
        ASSERT_TRUE(vendor.begins_to_act());
        kill(id, SIGKILL);
        waitpid(id, nullptr, 0);
        EXPECT_TRUE(eventually([&] { return has_ended(vendor.host()); }));
    }
    void TearDown() override { std::for_each(inputs.begin(), inputs.end(), close); }

    const TempFolder scratch, elsewhere;
    const fs::path home = fs::canonical(scratch.path);
    const std::string output = elsewhere.path + "/output", twice = "CNID_OK \nCNID_OK \n";
    const Vendor decoder{"unpack"}, reader{"sdtapi"};
    std::string program = PARENT, cnid = CNID_LIB_DIR "/libcnid.so.1";
    pid_t id = 0;
    std::vector<int> inputs;
};

TEST_F(Parent, ThatDoesNotAskGetsNoProcessAndNoThread) {
    EXPECT_EQ(run({"plain", FAKES_DIR "/libunpack.so", "0"}), twice);
    for (const std::string options : {"", "?isolate=no"}) {
        const std::string printed = run({"plain", "sdk:" FAKES_DIR "/libsdtapi.so" + options});
        EXPECT_CONTAINS(printed, "CNID_ERR_NO_CARD");
        EXPECT_EQ(printed.find("It has"), std::string::npos) << printed;
    }
    EXPECT_EQ(run({"plain", decoder.library, "8"}), twice + "It has a child.\n");
}

TEST_F(Parent, ThatUnloadsCnidKeepsNoHost) {
    EXPECT_EQ(run({"unload", decoder.library, "8"}), twice);
}

TEST_F(Parent, KeepsItsWayWithSignals) {
    decoder.order("decode crash once");
    const std::string printed = run({"daemon", decoder.library, "8"});
    EXPECT_CONTAINS(printed, "it crashed or exited");
    EXPECT_EQ(printed.substr(printed.find('\n')), "\nCNID_OK \n");
    // The request after this one goes to a socket that nobody reads.
    reader.order("find deafen once");
    reader.place(Holder(1));
    EXPECT_CONTAINS(run({"daemon", reader.address()}), "CNID_ERR_IO");
}

TEST_F(Parent, SharesNoHostWithAForkedCopy) {
    EXPECT_EQ(run({"forks", decoder.library, "8"}), twice + "CNID_OK \n");
    EXPECT_EQ(decoder.hosts().size(), 2u);
    EXPECT_EQ(run({"forks", reader.address()}).find("CNID_ERR_IO"), std::string::npos);
    EXPECT_EQ(reader.hosts().size(), 2u);
}

TEST_F(Parent, ThatIsKilledLeavesNoHost) {
    decoder.order("load hang always");
    start({"plain", decoder.library, "8"});
    expect_a_kill_to_end_the_host(decoder);
}

TEST_F(Parent, ThatIsKilledLeavesNoHostThoughAForkedCopyLives) {
    reader.order("find hang second");
    start({"shares", reader.address()});
    expect_a_kill_to_end_the_host(reader);
    EXPECT_CONTAINS(contents(output), "CNID_ERR_NO_CARD");
}

TEST_F(Parent, LeavesNoPhotoOnTheDiskWhoeverDies) {
    const Vendor vendor("get_bmp");
    vendor.order("decode crash once");
    EXPECT_CONTAINS(run({"unload", vendor.library, "12"}), "SIGSEGV)\nCNID_OK \n");
    EXPECT_EQ(entries(home), 0u);

    fs::remove(vendor.folder / "acts.txt");
    vendor.order("decode hang always");
    start({"plain", vendor.library, "12"});
    ASSERT_TRUE(vendor.begins_to_act());
    EXPECT_EQ(entries(home), 1u);
    expect_a_kill_to_end_the_host(vendor);
    EXPECT_EQ(entries(home), 0u);
}

TEST_F(Parent, FindsTheHostBesideCnidOrInBinAndNowhereElse) {
    const fs::path host = CNID_LIB_DIR "/cnid-host";
    for (const char *folder : {"lib", "bin"}) fs::create_directory(home / folder);
    fs::copy(cnid, home / "lib/libcnid.so.1");
    // The program leaves the folder that this is relative to.
    cnid = "lib/libcnid.so.1";
    fs::copy(host, home);
    const auto outcome = [&] { return run({"unload", decoder.library, "8"}); };
    const std::string missing = outcome();
    EXPECT_CONTAINS(missing, "CNID_ERR_LIBRARY");
    for (const char *place : {"lib/cnid-host", "bin/cnid-host"}) {
        EXPECT_CONTAINS(missing, (home / place).string());
        fs::rename(home / "cnid-host", home / place);
        EXPECT_EQ(outcome(), twice);
        fs::rename(home / place, home / "cnid-host");
    }

    std::ofstream(home / "bin/cnid-host") << "#!/bin/sh\necho 'another program altogether' >&0\n";
    EXPECT_CONTAINS(outcome(),
                    "could not be run) (" + (home / "bin/cnid-host: Permission").string());
    fs::permissions(home / "bin/cnid-host", fs::perms::owner_all);
    EXPECT_CONTAINS(outcome(), "not the cnid-host of this release");
}
