//! What receivers really send.

use navwire_nmea::frame::{Catalog, Codec, DecodeError, Event, Reason, frames};
use navwire_nmea::messages::{Mode, System};
use navwire_nmea::{MAX_LEN, Message, Nmea};
use navwire_testkit::{contracts, decode};

use crate::{line, packet, text};

const GLL: &str = "$GPGLL,5619.2837,N,17235.8964,E,012338.61,A*0C";
const BARE: &str = "$GPGLL,5619.2837,N,17235.8964,E";

/// The length of each frame, or the reason for each gap.
fn events(input: impl AsRef<[u8]>) -> Vec<Result<usize, Reason>> {
    for sizes in [&[1][..], &[7, 2], &[600]] {
        contracts::deframing(&Nmea::new(), input.as_ref(), sizes);
    }
    let outcome = |event: Event<&[u8]>| match event {
        Event::Frame(frame) => Ok(frame.bytes.len()),
        Event::Gap(gap) => Err(gap.reason),
    };
    frames(Nmea::new(), input.as_ref()).map(outcome).collect()
}

#[test]
fn any_talker() {
    for talker in ["GP", "GN", "GL", "BD", "II", "LC", "U3"] {
        let body = format!("{talker}HDT,12.5,T");
        let packet = packet(&body);
        assert!(packet.header.talker == talker && packet.message.name() == "hdt");
        assert_eq!(text(&packet), line(&body));
    }
    assert_eq!(packet("PGRMC,A,218.8").message.name(), "unknown");
}

#[test]
fn versions_keep_their_own_number_of_fields() {
    let rmc = "GPRMC,185203,A,3339.7332,N,11751.7598,W,0.0,121.7,160496,,";
    for tail in ["", ",", ",A", ",A,", ",A,V", ",A,V,7,,new"] {
        contracts::lossless(&Nmea::new(), line(&format!("{rmc}{tail}")).as_bytes()).unwrap();
    }
    let longer = packet(&format!("{rmc},D,V,7,,new"));
    assert!(matches!(&longer.message, Message::Rmc(rmc) if rmc.mode == Some(Mode::Differential)));
    assert_eq!(longer.header.surplus.iter().collect::<Vec<_>>(), [&b"7"[..], b"", b"new"]);
    contracts::lossless(&Nmea::new(), line(&BARE[1..]).as_bytes()).unwrap();
}

#[test]
fn vtg_of_version_1_5_has_no_units() {
    assert_eq!(text(&packet("GPVTG,054.7,034.4,005.5,010.2")), line("GPVTG,054.7,T,034.4,M,005.5,N,010.2,K"));
}

#[test]
fn system_and_signal_ids() {
    for (id, system) in [("", None), (",2", Some(System::Glonass)), (",F", Some(System::Other(15)))] {
        let gsa = packet(&format!("GNGSA,A,3,65,,,,,,,,,,,,1.5,0.9,1.2{id}"));
        assert!(matches!(gsa.message, Message::Gsa(gsa) if gsa.system == system));
    }
    for count in 0..=4 {
        for (id, signal) in [("", None), (",1", Some(1)), (",B", Some(11))] {
            let body = format!("GBGSV,1,1,04{}{id}", ",05,06,110,".repeat(count));
            let Message::Gsv(gsv) = packet(&body).message else { panic!() };
            assert_eq!((gsv.satellites.len(), gsv.signal), (count, signal));
            assert_eq!(text(&packet(&body)), line(&body));
        }
    }
}

#[test]
fn a_missing_checksum_is_reported_and_added() {
    let unchecked = decode(&Nmea::new(), format!("{}\r\n", &GLL[..GLL.len() - 3]).as_bytes());
    assert!(!unchecked.header.checksum && decode(&Nmea::new(), GLL.as_bytes()).header.checksum);
    assert_eq!(text(&unchecked), format!("{GLL}\r\n"));
}

#[test]
fn lower_case_checksum() {
    assert_eq!(text(&decode(&Nmea::new(), GLL.replace("*0C", "*0c").as_bytes())), format!("{GLL}\r\n"));
}

#[test]
fn any_line_ending_and_none_on_the_last_line() {
    for sentence in [GLL, BARE] {
        for ending in ["\r", "\n", "\r\n", "\r\r\n"] {
            let lengths = [Ok(sentence.len() + ending.len()), Ok(sentence.len())];
            assert_eq!(events(format!("{sentence}{ending}{sentence}")), lengths);
        }
    }
    assert_eq!(events(GLL.repeat(2)), [Ok(GLL.len()); 2]);
    assert_eq!(events(format!("{GLL}\n{BARE}")), [Ok(GLL.len() + 1), Err(Reason::Truncated)]);
}

#[test]
fn text_before_the_dollar() {
    for prefix in ["12:00:01 > ", "\\s:r3,c:1241544035*4A\\", "costs $5! ", "$"] {
        for sentence in [GLL, BARE] {
            assert_eq!(events(format!("{prefix}{sentence}\n")), [Err(Reason::Noise), Ok(sentence.len() + 1)]);
        }
    }
}

#[test]
fn long_sentences_up_to_the_limit() {
    let of_len = |len: usize| line(&format!("GPXYZ,{}", "x".repeat(len - 12)));
    for len in [83, MAX_LEN] {
        assert_eq!(events(of_len(len)), [Ok(len)]);
        contracts::lossless(&Nmea::new(), of_len(len).as_bytes()).unwrap();
    }
    assert_eq!(events(of_len(MAX_LEN + 1) + GLL), [Err(Reason::TooLong), Ok(GLL.len())]);
    let surplus = line(&format!("GPHDT,1.0,T,{}", "x".repeat(96)));
    assert_eq!(Nmea::new().decode(surplus.as_bytes()), Err(DecodeError::Length));
}

#[test]
fn second_60() {
    let body = "GPZDA,235960.50,31,12,2016,00,00";
    assert!(matches!(packet(body).message, Message::Zda(zda) if zda.time.unwrap().hms() == (23, 59, 60)));
    contracts::lossless(&Nmea::new(), line(body).as_bytes()).unwrap();
}

#[test]
fn damage_costs_only_its_own_sentence() {
    let wrong = GLL.replace("*0C", "*0D");
    assert_eq!(events(format!("{wrong}\r\n{GLL}")), [Err(Reason::Checksum), Ok(GLL.len())]);
    for cut in 7..GLL.len() {
        assert_eq!(events(format!("{}{GLL}", &GLL[..cut])), [Err(Reason::Truncated), Ok(GLL.len())]);
    }
}

#[test]
fn the_checksum_covers_any_character_at_any_place() {
    for character in (b' '..=0xFF).filter(|byte| !b"$*".contains(byte)) {
        for place in 0..17 {
            let body = [b"GPTXT,", &[b'x'; 17][..place], &[character], b"yz"].concat();
            let sum = format!("*{:02X}\r\n", body.iter().fold(0, |sum, byte| sum ^ byte));
            contracts::keeps_values(&Nmea::new(), &[b"$", &body[..], sum.as_bytes()].concat()).unwrap();
            decode(&Nmea::new(), &[b"$", &body[..], sum.as_bytes()].concat());
        }
    }
}

#[test]
fn binary_data_gives_no_sentence_without_a_checksum() {
    assert_eq!(events(b"\xFF\x81\x00$GPGLL,1\r\n"), [Err(Reason::Noise)]);
    assert_eq!(events(b"$ABC,1\r\n$GPGLL\r\n$GPGLL,\xE9\r\n"), [Err(Reason::Noise)]);
    assert_eq!(events([b"\xFF\x81\x00", GLL.as_bytes()].concat()), [Err(Reason::Noise), Ok(GLL.len())]);
}

#[test]
fn other_sentences_pass_through() {
    let Message::Unknown(other) = packet("PGRMT,48,f,").message else { panic!() };
    assert!(other.id == "PGRMT" && other.values.iter().eq([&b"48"[..], b"f", b""]));
    let ais = line("AIVDM,1,1,,B,177KQJ5000G?tO`K>RA1wUbN0TKH,0").replace('$', "!");
    assert!(contracts::lossless(&Nmea::new(), ais.as_bytes()).unwrap().header.encapsulated);
}

#[test]
fn surplus_fields_that_outgrow_their_room_when_escaped_are_refused() {
    let with_tildes = |count| packet(&format!("GPHDT,1.0,T,{}", "~".repeat(count)));
    assert!(Nmea::new().decode(text(&with_tildes(31)).as_bytes()).is_ok());
    let refusal = Nmea::new().encode(&with_tildes(32), &mut [0; MAX_LEN]).err();
    assert_eq!(refusal, Some(navwire_nmea::frame::EncodeError::TooLong));
}

/// What each stretch of the text is: `+` for a sentence, and else why it is none.
fn verdicts(codec: Nmea, text: &str) -> String {
    let verdict = |event| match event {
        navwire_nmea::frame::Event::Frame(_) => "+",
        navwire_nmea::frame::Event::Gap(gap) => gap.reason.name(),
    };
    navwire_nmea::frame::frames(codec, text.as_bytes()).map(verdict).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_checksum_may_lack_its_leading_zero() {
    assert_eq!(
        verdicts(Nmea::new(), "$GPRTE,1,1,c,0*7\r\n$GPRTE,1,1,c,0*0\r\n$GPRTE,1,1,c,0*7\n"),
        "+ truncated +"
    );
    assert_eq!(Nmea::new().decode(b"$GPRTE,1,1,c,0*7\r\n"), Nmea::new().decode(b"$GPRTE,1,1,c,0*07\r\n"));
}

#[test]
fn wrong_checksums_can_be_ignored() {
    let text = "$GPHDT,1,T*00\r\n$GPHDT,1,T*0\r\n$GPHDT,1,T*\r\n";
    assert_eq!(verdicts(Nmea::new(), text), "checksum truncated truncated");
    assert_eq!(verdicts(Nmea::new().ignore_checksums(), text), "+ + truncated");
}

#[test]
fn a_line_that_is_cut_anywhere_among_checked_ones_is_truncated() {
    let (checked, gga) =
        (line("GPHDT,1,T"), "$GPGGA,101502.00,4712.3280,N,00833.5180,E,1,08,0.9,814.4,M,47.9,M,2,0123");
    for end in 7..=gga.len() {
        let after =
            |count| verdicts(Nmea::new(), &format!("{}{}\r\n{checked}", checked.repeat(count), &gga[..end]));
        assert!(after(16).ends_with("+ truncated +"), "{end}");
        // With all its fields, it may be from a device that mixes the two kinds.
        assert_eq!(after(1), if end < gga.len() - 4 { "+ truncated +" } else { "+ + +" }, "{end}");
    }
}
