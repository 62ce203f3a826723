// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {Ledger, Entry as Line} from "./ledger.sol";

interface Payable {
    event Paid(address indexed from, address indexed to, uint256 amount);
    function pay(address to, uint256 amount) external returns (bool);
    function balance(address owner) external view returns (uint256);
}

library Fees {
    uint256 internal constant SCALE = 10_000;

    function share(uint256 amount, uint16 points) internal pure returns (uint256) {
        return (amount * points + SCALE - 1) / SCALE;
    }

    function root(uint256 value) internal pure returns (uint256 guess) {
        guess = value;
        for (uint256 next = value / 2 + 1; next < guess; next = (value / next + next) >> 1) {
            guess = next;
        }
    }
}

/// Sells lots to the highest bidder.
contract Auction is Ledger {
    using Fees for uint256;

    enum Phase { Draft, Open, Closed, Settled }

    struct Lot {
        address seller;
        address leader;
        uint128 reserve;
        uint128 highest;
        uint64 endsAt;
        Phase phase;
    }

    error TooLow(uint256 offered, uint256 needed);
    event Bid(uint256 indexed lot, address bidder, uint256 amount);

    Payable public immutable coin;
    uint16 private points = 250;
    Lot[] public lots;
    mapping(uint256 => mapping(address => uint256)) private deposits;

    modifier during(uint256 id, Phase phase) {
        require(id < lots.length && lots[id].phase == phase, "wrong phase");
        _;
    }

    constructor(Payable chosen) Ledger(msg.sender) {
        coin = chosen;
    }

    function offer(uint128 reserve, uint64 length) external returns (uint256 id) {
        id = lots.length;
        lots.push(Lot({
            seller: msg.sender,
            leader: address(0),
            reserve: reserve,
            highest: 0,
            endsAt: uint64(block.timestamp) + length,
            phase: Phase.Open
        }));
    }

    function bid(uint256 id, uint128 amount) external during(id, Phase.Open) {
        Lot storage lot = lots[id];
        uint256 needed = lot.highest == 0 ? lot.reserve : lot.highest + uint256(lot.highest).share(100);
        if (amount < needed) {
            revert TooLow(amount, needed);
        } else if (lot.endsAt - block.timestamp < 10 minutes) {
            lot.endsAt += 10 minutes;
        }
        deposits[id][msg.sender] += amount;
        (lot.leader, lot.highest) = (msg.sender, amount);
        emit Bid(id, msg.sender, amount);
    }

    function settle(uint256[] calldata ids) external returns (uint256 total) {
        for (uint256 i = 0; i < ids.length; ++i) {
            Lot memory lot = lots[ids[i]];
            if (lot.phase != Phase.Closed || lot.leader == address(0)) continue;
            uint256 fee = uint256(lot.highest).share(points);
            try coin.pay(lot.seller, lot.highest - fee) returns (bool ok) {
                require(ok && !(fee > lot.highest), "payment failed");
            } catch Error(string memory reason) {
                revert(string.concat("coin: ", reason));
            }
            unchecked { total += fee; }
            delete deposits[ids[i]][lot.leader];
            lots[ids[i]].phase = Phase.Settled;
        }
    }

    function hasCode(address account) private view returns (bool found) {
        assembly {
            let size := extcodesize(account)
            found := gt(size, 0)
        }
    }
}
